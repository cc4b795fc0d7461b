/** Refuses to rename an argument or variable that is passed by name in a way that we cannot edit. */
import { passedVariables } from '../../analysis/context-variables';
import { descendantsOf } from '../../analysis/inheritance';
import { lookUp } from '../../analysis/names/look-up';
import type { Binding, CallSite, Scope } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import type { Search } from '../../analysis/usage/search';
import type { Slot } from '../../analysis/usage/slot';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import { groupBy } from '../../util/lists';
import { fileRange, rangeIn } from '../location';
import { renderersOf } from '../references/python-uses';
import { reflectionInPython } from './reflection';
import { refuseIncomplete } from './refusal';
import { reflectionInTemplates } from './string-uses';
import { checkUnknownUses } from './unknown-uses';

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
      renderer ? fileRange(workspace, renderer) : reflectionInPython(workspace, owner, name),
      'a view passes the def its arguments by name',
    );
    refuse(
      await reflectionInTemplates(search, owner, name),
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

/** Including a child template runs its layout's body, which then receives the include's arguments. */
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

/** Refuses to rename an argument that a `**` may pass. `position` is its index among the positional ones. */
async function checkUnpacking(
  search: Search,
  family: Family,
  word: string,
  position: number,
): Promise<void> {
  await checkCallerBodies(search, family, word, position);
  await checkCalls(search, family, word, position);
}

/** The arguments of a call's content come from each `caller.body(…)` of the def that is called. */
async function checkCallerBodies(search: Search, family: Family, word: string, position: number) {
  const refuse = refuseIncomplete(search.workspace);
  const bodies = family.owners.flatMap(({ slots }) =>
    slots.filter(({ kind }) => kind === 'caller'),
  );
  const isBody = (slot: Slot) => bodies.some(({ id }) => id === slot.id);
  await search.eachTemplate(new Set(bodies.map(({ path }) => path)), /\*\*/, (template) => {
    const finder = search.finderFor(template);
    const call = template.names.calls.find(
      (each) =>
        each.arguments.some(({ unpack }) => unpack === '**') &&
        !passes(each, word, position) &&
        finder.ofCallee(each).some(isBody),
    );
    refuse(
      call && { path: template.path, range: rangeIn(template, call) },
      `"**" may pass "${word}"`,
    );
  });
}

async function checkCalls(search: Search, family: Family, word: string, position: number) {
  const refuse = refuseIncomplete(search.workspace);
  const owners = new Set(family.owners.flatMap(({ slots }) => slots.map(({ id }) => id)));
  const uses = family.owners.flatMap(({ mentions }) =>
    mentions.filter(({ use }) => use === 'call'),
  );
  const byFile = groupBy(uses, ({ path }) => path);
  await search.eachTemplate(byFile.keys(), /\*\*/, (template) => {
    const finder = search.finderFor(template);
    const unpacking = byFile.get(template.path)?.find(({ span }) => {
      const call = template.callOn(span);
      return call && !passes(call, word, position) && unpacksUnknown(finder, call, owners);
    });
    refuse(unpacking, `"**" may pass "${word}"`);
  });
}

export function passes({ arguments: given }: CallSite, word: string, position = Infinity): boolean {
  const positional = given.filter(({ keyword, unpack }) => !keyword && !unpack);
  return position < positional.length || given.some(({ keyword }) => keyword?.text === word);
}

/** An override that hands its own `**kwargs` to its parent passes only what it was passed. */
function unpacksUnknown(finder: SlotFinder, call: CallSite, owners: ReadonlySet<string>): boolean {
  const { names } = finder.template;
  return call.arguments.some(({ unpack, value }) => {
    if (unpack !== '**') return false;
    const binding = value?.node.kind === 'name' && lookUp(names, call.scope, value.node.text);
    const def = binding && binding.parameter?.node.category === 'keywords' && binding.tag;
    const forwarder = def && names.bindingOf.get(def);
    return !forwarder || !finder.ofBinding(forwarder).some(({ id }) => owners.has(id));
  });
}

/**
 * Mako passes the body's variables to a def in the context, where the def's includes can read them.
 * `words` are the old name, which such an include would lose, and the new one, which it would gain.
 */
export async function checkIncludedReaders(
  search: Search,
  family: Family,
  words: readonly string[],
): Promise<void> {
  const { workspace } = search;
  const included = family.mentions
    .filter(({ declares }) => declares)
    .flatMap(({ path, span }) => {
      const template = workspace.template(path);
      const occurrence = template?.names.occurrenceAt(span.start);
      const isOfBody = occurrence?.role === 'name' && occurrence.binding?.scope.kind === 'body';
      return template && isOfBody && !occurrence.clause ? includedByDefs(search, template) : [];
    });
  if (included.length === 0) return;
  await workspace.links.complete();
  const reached = workspace.links.reachedFrom(included);
  const isOurs = ({ slots }: Mention) =>
    slots.some((slot) => family.slots.some(({ id }) => id === slot.id));
  for (const word of words) {
    const mentions = await search.mentionsOf(word, reached);
    refuseIncomplete(workspace)(
      mentions.find((mention) => readsContext(mention) && !isOurs(mention)),
      `"${word}" is read from the context, which a def fills with the variables of the body`,
    );
  }
}

function includedByDefs(search: Search, template: Template): string[] {
  const finder = search.finderFor(template);
  return template.names.calls
    .filter(({ callee, scope }) => !callee && isInDef(scope))
    .flatMap((call) => finder.ofCallee(call).map(({ path }) => path));
}

function isInDef({ kind, parent }: Scope): boolean {
  return kind === 'def' || (!!parent && isInDef(parent));
}

/** An included template also takes from the context any page argument that it is not given. */
function readsContext({ slots }: Mention): boolean {
  return slots.some(({ kind, owner }) => kind === 'context' || owner?.kind === 'body');
}
