/** Refuses a rename after which some name would stand for something else. */
import { lastWordOf } from '../../analysis/python-queries';
import type { Occurrence } from '../../analysis/names/model';
import { starMembersOf, isVirtual } from '../../analysis/namespaces';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import type { Search } from '../../analysis/usage/search';
import { isShared, kinOf, slotOwnedBy, type Slot } from '../../analysis/usage/slot';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import type { PythonNode } from '../../compiler/python/ast';
import { groupBy } from '../../util/lists';
import { rangeIn, type FileRange } from '../location';
import { nameOfPlace, RenameRefusal } from './refusal';
import { tryRename } from './trial';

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
      const rival = occurrence && rivalOf(finder, occurrence, name);
      if (rival) refuse(rival);
    }
    tryRename(search.workspace, template, spans, name);
  });
  const rival = family.slots.some(isShared) && (await rivalElsewhere(search, family, name));
  if (rival) refuse(rival);
}

/** What the new name already stands for in the place of an occurrence. */
function rivalOf(finder: SlotFinder, occurrence: Occurrence, name: string): FileRange | undefined {
  const { template, resolver } = finder;
  const { names, path } = template;
  const { role, scope } = occurrence;
  const binding = role === 'name' ? occurrence.binding : undefined;
  if (binding) {
    // Mako puts the functions of a template's defs among its module's names.
    const isAtTop = binding.scope === names.module || binding.scope === names.declarations;
    const scopes = isAtTop ? [names.module, names.declarations] : [binding.scope];
    const rival = scopes.map(({ bindings }) => bindings.get(name)).find(Boolean);
    if (rival) return { path, range: rangeIn(template, rival.name) };
    // A def reads the body's variables from the context, after what `import="*"` brings.
    if (role === 'name' && !occurrence.throughContext) return undefined;
  }
  const object = role === 'member' ? occurrence.object.node : undefined;
  // What is inherited is left to `rivalElsewhere`, which need not hold every descendant at once.
  const isInherited = (node: PythonNode): boolean =>
    lastWordOf(node) === 'attr' || isVirtual(resolver.namespaceOf(node, scope));
  const members = object && !isInherited(object) ? resolver.membersAfter(object, scope, name) : [];
  const target = role === 'name' ? resolver.free(name) : members[0]?.target;
  if (target?.kind === 'python' || (target?.kind === 'mako' && object))
    return { path, range: rangeIn(template, occurrence) };
  if (target?.kind !== 'binding') return undefined;
  return { path: target.template.path, range: rangeIn(target.template, target.binding.name) };
}

/** A mention of the new name that would join the family: an override, a keyword, an import. */
async function rivalElsewhere(search: Search, family: Family, name: string) {
  const inherited = family.slots.filter(({ ancestry }) => ancestry);
  const kinds = new Set(inherited.map(({ kind }) => kind));
  const isKin = kinOf(inherited);
  const taken = new Set(
    family.slots.flatMap(({ kind, owner }) => (owner ? slotOwnedBy(kind, name, owner).id : [])),
  );
  const isRead = family.mentions.some(({ role }) => role === 'member');
  const joins = (slot: Slot, { role }: Mention): boolean => {
    const isApart = slot.kind === 'attribute' && !isRead && role !== 'member';
    return taken.has(slot.id) || (kinds.has(slot.kind) && !isApart && isKin(slot));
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
