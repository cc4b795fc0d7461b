/** Renames a context variable: its uses in templates, and its keys in the views that pass it. */
import { passedVariables } from '../../analysis/context-variables';
import { linkedBy } from '../../analysis/inheritance';
import { contextGap } from '../../analysis/known-context';
import type { Occurrence } from '../../analysis/names/model';
import { walkPython } from '../../analysis/python-queries';
import type { Template } from '../../analysis/template';
import { wordPattern, type Search } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import type { FileSpan, View } from '../../project/python-side';
import { distinct } from '../../util/lists';
import { remember } from '../../util/memo';
import type { Span } from '../../util/span';
import { distinctRanges, fileRange, rangeIn, type FileRange } from '../location';
import { tryRename } from './collisions';
import { nameOfFile, nameOfPlace, refuseIncomplete, RenameRefusal } from './refusal';
import { checkViewKeys } from './view-keys';

/** Names through which a template can read its context without writing a variable's name. */
const WHOLE_CONTEXT = /^(pageargs|locals|vars|eval|exec)$/;

/** All that one context variable ties together. */
interface Extent {
  /** The templates whose views pass it, or would have to. */
  readonly rendered: string[];
  /** Those, and every template that shares their context. */
  readonly reached: Template[];
  readonly views: View[];
  readonly keys: FileSpan[];
}

export function readsContext(search: Search, template: Template, occurrence: Occurrence): boolean {
  const { role, text } = occurrence;
  const finder = search.finderFor(template);
  if (role === 'context-key') return finder.ofOccurrence(occurrence)[0]?.kind === 'context';
  return role === 'name' && !occurrence.binding && finder.resolver.free(text).kind === 'context';
}

/** Whether an occurrence reads a context variable that some view passes. */
export function isViewKey(search: Search, template: Template, occurrence: Occurrence): boolean {
  return (
    readsContext(search, template, occurrence) &&
    passedVariables(search.workspace, template).some(({ name }) => name === occurrence.text)
  );
}

/** The places to edit. Throws a `RenameRefusal` unless every view and every use is known. */
export function contextVariablePlaces(
  search: Search,
  template: Template,
  word: string,
  newName: string,
): FileRange[] {
  const { workspace } = search;
  const { project } = workspace;
  const usesIn = (each: Template) =>
    each.names.occurrences.filter((use) => use.text === word && readsContext(search, each, use));
  const { rendered, reached, views, keys } = extentOf(workspace, template, word, usesIn);

  const gap = contextGap(workspace, rendered);
  if (gap?.place) refuseIncomplete(workspace)(fileRange(workspace, gap.place), gap.reason);
  if (gap) throw new RenameRefusal(`The rename may be incomplete: ${gap.reason}.`);
  for (const { path, settings } of reached) {
    const given = [...(project.addedNames(path) ?? []), ...settings.globals];
    const name = [word, newName].find((each) => given.includes(each));
    if (name) throw new RenameRefusal(`"${name}" also comes from the framework or from "globals".`);
  }
  for (const { path, variables } of views) {
    const taken = variables.find(({ name }) => name === newName);
    if (taken)
      refuseCollision(workspace, newName, fileRange(workspace, { path, span: taken.span }));
  }
  checkViewKeys(workspace, template, { word, newName, keys, views });

  const uses = reached.flatMap((each) => {
    const own = usesIn(each);
    checkTemplate(search, each, own, word, newName);
    if (own.length > 0) tryRename(workspace, each, own, newName);
    return own.map((use) => ({ path: each.path, range: rangeIn(each, use) }));
  });
  return distinctRanges([...uses, ...keys.map((key) => fileRange(workspace, key))]);
}

/** Grows the set of templates until it holds all that share a reader or a key with it. */
function extentOf(
  workspace: Workspace,
  template: Template,
  word: string,
  usesIn: (template: Template) => Occurrence[],
): Extent {
  const { project, links } = workspace;
  const known = new Map<string, View[]>();
  const viewsOf = (path: string) => remember(known, path, () => project.viewsOf(path));
  const keysOf = (path: string): FileSpan[] =>
    viewsOf(path).flatMap((view) =>
      view.variables.flatMap(({ name, span }) => (name === word ? { path: view.path, span } : [])),
    );
  const idOf = ({ path, span }: FileSpan) => `${path}:${span.start}`;
  for (let rendered = [template.path]; ;) {
    const keys = rendered.flatMap(keysOf);
    const ids = new Set(keys.map(idOf));
    const sharing = (links.allPaths() ?? []).filter((path) =>
      keysOf(path).some((key) => ids.has(idOf(key))),
    );
    const reached = workspace.templatesAt(distinct([...rendered, ...links.reachedFrom(rendered)]));
    const readers = reached.filter((each) => usesIn(each).length > 0).map(({ path }) => path);
    const grown = distinct(
      [...rendered, ...sharing, ...readers].flatMap((path) => [path, ...links.dependentsOf(path)]),
    );
    if (grown.length === rendered.length)
      return { rendered, reached, views: rendered.flatMap(viewsOf), keys };
    rendered = grown;
  }
}

/** Refuses where a template that shares the context has a use that cannot be edited, or has the new name. */
function checkTemplate(
  search: Search,
  template: Template,
  uses: readonly Occurrence[],
  word: string,
  newName: string,
): void {
  const { workspace } = search;
  const { path, tree, names, diagnostics, text, lines } = template;
  const placeOf = (span: Span) => ({ path, range: rangeIn(template, span) });
  const refuse = (span: Span | undefined, reason: string) =>
    refuseIncomplete(workspace)(span && placeOf(span), reason);

  const [error] = diagnostics;
  if (error && text.search(wordPattern(word)) >= 0)
    refuseIncomplete(workspace)(
      { path, range: lines.rangeOf(error.span) },
      `a syntax error may hide uses of "${word}"`,
    );
  refuse(
    names.occurrences.find(
      (each) => each.role === 'file' && !linkedBy(workspace, template, each.tag).complete,
    ),
    `a template that cannot be found may read "${word}"`,
  );
  refuse(names.body.bindings.get(word)?.name, `"${word}" is also a page argument or a variable`);
  const blockArgument = names.bindings.find(
    ({ name, kind, scope }) => name.text === word && kind === 'parameter' && scope.kind === 'block',
  );
  refuse(blockArgument?.name, `"${word}" is also a block's argument`);
  refuse(wholeContextUse(template), `the context is read in a way that may include "${word}"`);
  refuse(
    uses.find(({ end }) => /^\s*=\s*[}!:]/.test(tree.text.slice(end, end + 10))),
    `the name "${word}" is printed`,
  );

  const taken =
    names.occurrences.find(
      (each) =>
        each.text === newName &&
        (readsContext(search, template, each) || (uses.length > 0 && each.role === 'name')),
    ) ?? names.body.bindings.get(newName)?.name;
  if (taken) refuseCollision(workspace, newName, placeOf(taken));
  if (uses.length > 0 && search.finderFor(template).resolver.free(newName).kind !== 'context')
    throw new RenameRefusal(
      `"${newName}" already has a meaning in ${nameOfFile(workspace, path)}.`,
    );
}

/** A use of the context other than to write, or to read one key that is written out. */
function wholeContextUse({ tree, names }: Template): Span | undefined {
  const plain = new Set<number>();
  walkPython(tree, (node, base) => {
    const isKeyed = node.kind === 'subscript' && node.indices[0]?.kind === 'string';
    if (isKeyed) plain.add(base + node.object.start);
    if (node.kind !== 'call' || node.callee.kind !== 'attribute') return;
    const { member, object } = node.callee;
    const getsKey = member.text === 'get' && node.arguments[0]?.value.kind === 'string';
    if (getsKey || member.text === 'write') plain.add(base + object.start);
  });
  const rest = names.body.parameters.find(
    ({ parameter }) => parameter?.node.category === 'keywords',
  );
  return (
    rest?.name ??
    names.occurrences.find((each) => {
      if (each.role === 'member') return each.text === 'context';
      if (each.role !== 'name' || each.binding) return false;
      return each.text === 'context' ? !plain.has(each.start) : WHOLE_CONTEXT.test(each.text);
    })
  );
}

function refuseCollision(workspace: Workspace, name: string, place: FileRange): never {
  const where = nameOfPlace(workspace, place);
  throw new RenameRefusal(`"${name}" would collide with the "${name}" at ${where}.`);
}
