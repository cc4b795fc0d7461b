/** Refuses to rename an argument or variable that is passed by name in a way that we cannot edit. */
import { passedVariables } from '../../analysis/context-variables';
import { descendantsOf } from '../../analysis/inheritance';
import type { Binding, CallSite } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import type { Search } from '../../analysis/usage/search';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import { groupBy } from '../../util/lists';
import { fileRange, rangeIn } from '../location';
import { renderersOf } from '../references/python-uses';
import { refuseIncomplete } from './refusal';
import { takenByPython } from './python-reflection';
import { checkUnknownUses } from './unknown-uses';
import { takenByTemplate } from './spelt-out-uses';
import { checkUnpacking, passes } from './unpacking';

export async function checkPassing(search: Search, family: Family, word: string): Promise<void> {
  const { workspace } = search;
  const refuse = refuseIncomplete(workspace);
  const declarations = groupBy(
    family.mentions.filter(({ declares }) => declares),
    ({ path }) => path,
  );
  let position = -1;
  const requiring = new Set<string>();
  await search.eachTemplate(declarations.keys(), undefined, (template) => {
    for (const { span } of declarations.get(template.path) ?? []) {
      const occurrence = template.names.occurrenceAt(span.start);
      const binding = occurrence?.role === 'name' ? occurrence.binding : undefined;
      if (!binding) continue;
      refuse(localsNear(template, binding), `locals() may pass "${word}" on by its name`);
      const { parameter, scope } = binding;
      if (!parameter) continue;
      const isPositional = parameter.node.category !== 'keyword-only';
      position = Math.max(position, isPositional ? scope.parameters.indexOf(binding) : Infinity);
      if (scope.parent?.kind === 'class') {
        const keyword = family.unrelated.find(({ role }) => role === 'keyword');
        refuse(keyword, `"${word}" may be passed to the method`);
      }
      if (scope.kind !== 'body') continue;
      refuse(
        passedToChild(search, family, template),
        `"${word}" is passed to the layout through its child`,
      );
      const [passed] = passedVariables(workspace, template, word);
      refuse(passed && fileRange(workspace, passed), `Python code passes "${word}" to the page`);
      if (!parameter.node.defaultValue) requiring.add(template.path);
    }
  });
  if (!family.slots.some(({ kind }) => kind === 'argument')) return;
  await checkUnknownCalls(search, family, word);
  await checkUnpacking(search, family, word, position);
  for (const page of requiring) {
    await search.eachTemplate(
      workspace.links.sourcesOf(page, ['include']),
      undefined,
      (template) => {
        const include = includeWithout(search.finderFor(template), page, word);
        const place = include && { path: template.path, range: rangeIn(template, include) };
        refuse(place, `the include takes "${word}" from the context`);
      },
    );
  }
}

async function checkUnknownCalls(search: Search, family: Family, word: string): Promise<void> {
  const { workspace } = search;
  const refuse = refuseIncomplete(workspace);
  const keywords = family.unrelated.filter(({ role }) => role === 'keyword');
  for (const owner of family.owners) {
    const name = owner.slots[0]?.word ?? '';
    const [renderer] = renderersOf(workspace, owner);
    refuse(
      renderer ? fileRange(workspace, renderer) : takenByPython(workspace, owner, name),
      'a view passes the def its arguments by name',
    );
    refuse(
      await takenByTemplate(search, owner, name),
      'the def is taken by its name, and may be passed arguments',
    );
    const isPassedOn = owner.mentions.some(({ use }) => use === 'read' || use === 'probe');
    const unknown = keywords.find(({ uncertainty }) =>
      uncertainty?.cause === 'dynamic'
        ? uncertainty.callee === name
        : uncertainty && !uncertainty.callee && isPassedOn,
    );
    refuse(unknown, `"${word}" is passed to something that cannot be resolved`);
    // A method of that name may be the def, if its namespace is passed on.
    if (keywords.some(({ uncertainty }) => uncertainty?.callee === name))
      await checkUnknownUses(search, owner, name);
  }
}

/** An include of a child runs the body of its layout, and gives that the arguments. */
function passedToChild({ workspace }: Search, family: Family, layout: Template) {
  const children = new Set(descendantsOf(workspace, layout));
  const isInclude = ({ path, span }: Mention): boolean => {
    const occurrence = workspace.template(path)?.names.occurrenceAt(span.start);
    return occurrence?.role === 'keyword' && !occurrence.call.callee;
  };
  return family.unrelated.find(
    (mention) =>
      mention.slots.some(({ owner }) => owner?.kind === 'body' && children.has(owner.path)) &&
      isInclude(mention),
  );
}

function includeWithout(finder: SlotFinder, page: string, word: string): CallSite | undefined {
  return finder.template.names.calls.find(
    (call) =>
      !call.callee &&
      !passes(call, word) &&
      finder.ofCallee(call).some(({ path }) => path === page),
  );
}

function localsNear(template: Template, { scope }: Binding) {
  const call = template.names.calls.find(
    (each) =>
      each.scope === scope &&
      each.callee?.node.kind === 'name' &&
      each.callee.node.text === 'locals',
  );
  return call && { path: template.path, range: rangeIn(template, call) };
}
