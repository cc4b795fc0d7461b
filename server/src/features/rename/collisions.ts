/** Refuses a rename after which some name would stand for something else. */
import type { Binding, Occurrence, Scope } from '../../analysis/names/model';
import { isVirtual, starMembersOf } from '../../analysis/namespaces';
import { lastWordOf } from '../../analysis/python-queries';
import { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import type { Search } from '../../analysis/usage/search';
import { isShared, kinOf, slotOwnedBy, type Slot } from '../../analysis/usage/slot';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import type { Workspace } from '../../analysis/workspace';
import type { PythonNode } from '../../compiler/python/ast';
import { distinctBy, groupBy } from '../../util/lists';
import type { Span } from '../../util/span';
import { rangeIn, type FileRange } from '../location';
import { nameOfFile, nameOfPlace, RenameRefusal } from './refusal';

export async function checkCollisions(search: Search, family: Family, name: string): Promise<void> {
  const refuse = (place: FileRange): never => {
    const where = nameOfPlace(search.workspace, place);
    throw new RenameRefusal(`"${name}" would collide with the "${name}" at ${where}.`);
  };
  const byFile = groupBy(family.mentions, ({ path }) => path);
  await search.eachTemplate(byFile.keys(), undefined, (template) => {
    const finder = search.finderFor(template);
    const spans = (byFile.get(template.path) ?? []).map(({ span }) => span);
    for (const span of spans) {
      const occurrence = template.names.occurrenceAt(span.start);
      const conflict = occurrence && conflictInScope(finder, occurrence, name);
      if (conflict) refuse(conflict);
    }
    tryRename(search.workspace, template, spans, name);
  });
  const conflict = family.slots.some(isShared) && (await conflictElsewhere(search, family, name));
  if (conflict) refuse(conflict);
}

/** The declaration that the new name already refers to in the scope of an occurrence. */
function conflictInScope(
  finder: SlotFinder,
  occurrence: Occurrence,
  name: string,
): FileRange | undefined {
  const { template, resolver } = finder;
  const { names, path } = template;
  const { role, scope } = occurrence;
  const binding = role === 'name' ? occurrence.binding : undefined;
  if (binding) {
    // Mako compiles top-level defs to functions of the module, so the two scopes share their names.
    const isAtTop = binding.scope === names.module || binding.scope === names.declarations;
    const scopes = isAtTop ? [names.module, names.declarations] : [binding.scope];
    const conflict = scopes.map(({ bindings }) => bindings.get(name)).find(Boolean);
    if (conflict) return { path, range: rangeIn(template, conflict.name) };
    // A def reads the body's variables from the context, after what `import="*"` brings.
    if (role === 'name' && !occurrence.throughContext) return undefined;
  }
  const object = role === 'member' ? occurrence.object.node : undefined;
  // Inherited members are left to `conflictElsewhere`, which need not hold every descendant at once.
  const isInherited = (node: PythonNode): boolean =>
    lastWordOf(node) === 'attr' || isVirtual(resolver.namespaceOf(node, scope));
  const members = object && !isInherited(object) ? resolver.membersAfter(object, scope, name) : [];
  const target = role === 'name' ? resolver.free(name) : members[0]?.target;
  if (target?.kind === 'python' || (target?.kind === 'mako' && object))
    return { path, range: rangeIn(template, occurrence) };
  if (target?.kind !== 'binding') return undefined;
  return { path: target.template.path, range: rangeIn(target.template, target.binding.name) };
}

/** An existing use of the new name that would come to mean the renamed thing, such as an override. */
async function conflictElsewhere(search: Search, family: Family, name: string) {
  const inherited = family.slots.filter(({ ancestry }) => ancestry);
  const kinds = new Set(inherited.map(({ kind }) => kind));
  const isRelated = kinOf(inherited);
  const taken = new Set(
    family.slots.flatMap(({ kind, owner }) => (owner ? slotOwnedBy(kind, name, owner).id : [])),
  );
  const isRead = family.mentions.some(({ role }) => role === 'member');
  const joins = (slot: Slot, { role }: Mention): boolean => {
    const isApart = slot.kind === 'attribute' && !isRead && role !== 'member';
    return taken.has(slot.id) || (kinds.has(slot.kind) && !isApart && isRelated(slot));
  };
  const definers = new Set(
    family.mentions.filter(({ declares }) => declares).map(({ path }) => path),
  );
  const importsAll = (path: string): boolean => {
    const template = search.workspace.template(path);
    const stars = template ? search.finderFor(template).resolver.starNamespaces() : [];
    const word = family.slots[0]?.word;
    return stars
      .flatMap((namespace) => starMembersOf(namespace, word))
      .some(({ target }) => target.kind === 'binding' && definers.has(target.template.path));
  };
  const isCaptured = ({ path, isFree }: Mention): boolean =>
    kinds.has('member') && isFree && importsAll(path);
  return (await search.mentionsOf(name)).find(
    (mention) => mention.slots.some((slot) => joins(slot, mention)) || isCaptured(mention),
  );
}

const REWRITTEN = 'Plim rewrites the text around the name, so it cannot be edited safely';

/** Renames in a copy of a template, and refuses if any name changes its meaning. `spans` count in the tree. */
export function tryRename(
  workspace: Workspace,
  before: Template,
  spans: readonly Span[],
  name: string,
): void {
  const { path } = before;
  const refuse = (at: Span, reason: string): never => {
    throw new RenameRefusal(
      `At ${nameOfPlace(workspace, { path, range: rangeIn(before, at) })}, ${reason}.`,
    );
  };
  const inSource = spans.map((span) => before.toSourceExactly(span) ?? refuse(span, REWRITTEN));
  const source = { ...before.source, text: replaced(before.text, inSource, name) };
  const after = new Template(path, before.language, source, before.settings);
  if (spans[0] && after.tree.text !== replaced(before.tree.text, spans, name))
    refuse(spans[0], REWRITTEN);

  const [old, renamed] = [meaningsIn(before), meaningsIn(after)];
  const changed = before.names.occurrences.find((_, index) => old[index] !== renamed[index]);
  if (changed) {
    const isRenamed = spans.some(({ start }) => start === changed.start);
    refuse(
      changed,
      isRenamed
        ? `"${name}" already means something else`
        : `"${changed.text}" would change its meaning`,
    );
  }
  const diagnostic = newDiagnostic(before, after, name);
  if (diagnostic)
    throw new RenameRefusal(`That would break ${nameOfFile(workspace, path)}. ${diagnostic}`);
}

function replaced(text: string, spans: readonly Span[], name: string): string {
  const ordered = distinctBy(spans, ({ start }) => start).sort((a, b) => a.start - b.start);
  const kept = ordered.map(({ start }, index) => text.slice(ordered[index - 1]?.end ?? 0, start));
  return [...kept, text.slice(ordered.at(-1)?.end)].join(name);
}

/** For each occurrence, its role and the number of its binding. A correct rename changes neither. */
function meaningsIn({ names }: Template): string[] {
  const numbers = new Map<Binding | undefined, number>(
    names.bindings.map((each, at) => [each, at]),
  );
  return names.occurrences.map((occurrence) =>
    occurrence.role === 'name' ? `name ${numbers.get(occurrence.binding) ?? ''}` : occurrence.role,
  );
}

function newDiagnostic(before: Template, after: Template, name: string): string | undefined {
  if (after.diagnostics.length > before.diagnostics.length) return after.diagnostics[0]?.message;
  if (name === 'body' && after.names.occurrences.some(isHiddenByBody))
    return 'Inside a call with content, "body" is the function that prints the content.';
  if (isHiddenByComprehension(after, name))
    return `Mako would take the comprehension's "${name}" for the one outside it.`;
  const def = /^render_(.+)/.exec(name)?.[1];
  const isTaken = def !== undefined && after.names.exports.has(def);
  return isTaken ? `Mako names the function of a def "${name}".` : undefined;
}

function isHiddenByBody(occurrence: Occurrence): boolean {
  if (occurrence.role !== 'name' || occurrence.text !== 'body' || !occurrence.binding) return false;
  let scope: Scope | undefined = occurrence.scope;
  while (scope && scope !== occurrence.binding.scope && scope.kind !== 'call') scope = scope.parent;
  return scope?.kind === 'call' && scope !== occurrence.binding.scope;
}

/** Mako treats a comprehension's variable as local to the whole def, and so does not fetch an outer one. */
function isHiddenByComprehension({ names }: Template, name: string): boolean {
  const around = (scope: Scope): Scope =>
    scope.kind === 'comprehension' && scope.parent ? around(scope.parent) : scope;
  const variables = names.bindings.filter(
    (each) => each.name.text === name && each.scope.kind === 'comprehension',
  );
  const homes = new Set(variables.map(({ scope }) => around(scope)));
  return names.occurrences.some((each) => {
    if (each.role !== 'name' || each.text !== name || !homes.has(around(each.scope))) return false;
    return (
      !each.binding || each.throughContext === true || each.binding.scope === names.declarations
    );
  });
}
