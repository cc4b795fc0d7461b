/** Refuses a rename where something that we cannot resolve may be a use. */
import { inheritTag } from '../../analysis/inheritance';
import { isInheritanceName } from '../../analysis/namespaces';
import { lastWordOf, soleValueOf } from '../../analysis/python-queries';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import type { Search } from '../../analysis/usage/search';
import { isShared, kinOf, type Slot } from '../../analysis/usage/slot';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import type { Workspace } from '../../analysis/workspace';
import type { PythonNode } from '../../compiler/python/ast';
import { span } from '../../util/span';
import { fits } from '../../util/string-pattern';
import { rangeIn } from '../location';
import { reachOf } from './hidden-uses';
import { attributeByName, reflectionInPython } from './reflection';
import { refuseIncomplete, type Refuse } from './refusal';

export async function checkUnknownUses(
  search: Search,
  family: Family,
  word: string,
): Promise<void> {
  const { workspace } = search;
  const refuse = refuseIncomplete(workspace);
  const members = family.slots.filter((slot) => isShared(slot) && slot.kind !== 'argument');
  if (members.length === 0) return;
  const roots = new Set(members.map(({ path }) => workspace.project.rootOf(path)));
  const unrelated = family.unrelated.filter(({ path }) =>
    roots.has(workspace.project.rootOf(path)),
  );
  const isCallable = members.some(({ kind }) => kind === 'member');
  if (isCallable) {
    const throughComputedFile = unrelated.find(
      ({ uncertainty, role }) => uncertainty?.cause === 'dynamic' && role !== 'keyword',
    );
    refuse(throughComputedFile, `"${word}" is taken from a namespace whose file is computed`);
    checkUnseenParents(workspace, { ...family, unrelated }, word, refuse);
  }
  refuse(
    reflectionInPython(workspace, family, word),
    `Python code asks for ${isCallable ? 'the def ' : ''}"${word}"`,
  );
  const isOpaque = unrelated.some(
    ({ uncertainty, role }) => uncertainty?.cause === 'opaque' && role === 'member',
  );
  const isOurs = belongsTo(members);
  await search.eachTemplate(
    reachOf(search, family),
    isOpaque ? undefined : /attr(\(|getter|ibute__|__)|methodcaller|getmembers|\b(vars|dir)\(/,
    (template) => {
      const finder = search.finderFor(template);
      refuse(
        computedMember(finder, word, isOurs),
        `a member's name is computed, and may be "${word}"`,
      );
      if (!isOpaque) return;
      const reason = `a namespace that has "${word}" is passed on, and its uses cannot be traced`;
      refuse(passedNamespace(finder, word, isOurs), reason);
    },
  );
}

/** A computed parent may be any layout, and a parent outside the workspace may call any def. */
function checkUnseenParents(workspace: Workspace, family: Family, word: string, refuse: Refuse) {
  const { mentions, unrelated } = family;
  const endsIn = (beyond: string) => (mention: Mention) =>
    mention.slots.some(({ kind, ancestry }) => kind === 'member' && ancestry?.beyond === beyond);
  const isInLayout = ({ path, slots, declares }: Mention): boolean =>
    slots.some((slot) => slot.kind === 'member' && slot.path === path) &&
    isLayout(workspace, path, declares === 'block');
  const computed = `"${word}" is in a template whose parent is computed`;
  const otherChild = unrelated.find(endsIn('dynamic'));
  if (otherChild && mentions.some(isInLayout)) refuse(otherChild, computed);
  const ownChild = mentions.find(endsIn('dynamic'));
  if (ownChild && unrelated.some(isInLayout)) refuse(ownChild, computed);

  const isCalled = mentions.some(({ use }) => use !== 'write');
  const mayOverride = ({ path, declares }: Mention): boolean =>
    declares === 'block' ||
    (declares === 'def' && (!isCalled || readsMember(workspace.template(path), 'parent', word)));
  const unseen = `"${word}" may override one in a parent that cannot be found`;
  refuse(mentions.filter(endsIn('external')).find(mayOverride), unseen);
}

function isLayout(workspace: Workspace, path: string, hasOwnBlock: boolean): boolean {
  if (workspace.links.sourcesOf(path, ['inherit']).length > 0) return true;
  const template = workspace.template(path);
  if (!template) return false;
  if (hasOwnBlock && !inheritTag(template)) return true;
  return readsMember(template, 'next', 'body') || readsMember(template, 'self', 'body');
}

function readsMember(template: Template | undefined, object: string, word: string): boolean {
  return (template?.names.occurrences ?? []).some(
    (each) =>
      each.role === 'member' && each.text === word && lastWordOf(each.object.node) === object,
  );
}

function belongsTo(members: readonly Slot[]): (slot: Slot) => boolean {
  const ids = new Set(members.map(({ id }) => id));
  const kinds = new Set(members.map(({ kind }) => kind));
  const isKin = kinOf(members);
  return (slot) => ids.has(slot.id) || (!!slot.ancestry && kinds.has(slot.kind) && isKin(slot));
}

/** Finds a member that is taken by a string that rename cannot edit, as in `getattr(self, 'row_' + kind)`. */
function computedMember(finder: SlotFinder, word: string, isOurs: (slot: Slot) => boolean) {
  const { template } = finder;
  const call = template.names.calls.find(({ start, end, callee, scope, arguments: given }) => {
    if (!callee) return false;
    const values = given.flatMap(({ value }) =>
      value ? { ...span(start, end), value: value.node } : [],
    );
    const byName = attributeByName({
      kind: 'call',
      start,
      end,
      callee: callee.node,
      arguments: values,
    });
    if (!byName?.names.some((pattern) => fits(pattern, word))) return false;
    const name = given[1]?.value;
    const isReference =
      name?.node.kind === 'string' &&
      callee.node.kind === 'name' &&
      /^(get|has)attr$/.test(callee.node.text);
    return !isReference && finder.ofMember(byName.object, scope, word).some(isOurs);
  });
  return call && { path: template.path, range: rangeIn(template, call) };
}

/** Finds a namespace that is used as a value, other than to take a member or to assign an alias. */
function passedNamespace(finder: SlotFinder, word: string, isOurs: (slot: Slot) => boolean) {
  const { template } = finder;
  const { occurrences, bindings } = template.names;
  const followed = new Set<number>();
  for (const each of occurrences)
    if (each.role === 'member') followed.add(each.object.base + each.object.node.start);
  for (const binding of bindings) {
    const value = soleValueOf(binding) && binding.occurrences.find((each) => each.value)?.value;
    if (value?.node.kind === 'name') followed.add(value.base + value.node.start);
  }
  const passed = occurrences.find((each) => {
    if (each.role !== 'name' || each.use !== 'read' || followed.has(each.start)) return false;
    const { text, start, end, scope, binding } = each;
    if (!binding && !isInheritanceName(text)) return false;
    const node: PythonNode = { kind: 'name', use: 'read', text, start, end };
    return finder.ofMember(node, scope, word).some(isOurs);
  });
  return passed && { path: template.path, range: rangeIn(template, passed) };
}
