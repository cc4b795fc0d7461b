/** What `ns.`, `self.`, `local.`, `parent.` and `next.` offer, by Mako's order of lookup. */
import { isSwitchedOn } from '../compiler/mako/tags';
import { attributeOf, type Tag } from '../compiler/mako/tree';
import { distinctBy } from '../util/lists';
import { remember } from '../util/memo';
import { MAKO_MEMBERS } from './builtins';
import { ancestorsOf, linkedBy, parentsOf, withAncestors, type Templates } from './inheritance';
import type { Binding } from './names/model';
import type { PythonModule } from './python-modules';
import { bindingTarget, type Member } from './target';
import type { Template } from './template';
import type { Workspace } from './workspace';

export interface Namespace {
  readonly kind: 'declared' | 'self' | 'local' | 'parent' | 'next';
  /** The template in which the namespace is used. */
  readonly owner: Template;
  readonly tag?: Tag;
  /** The templates that it looks in, in order. For `self` and `next`, descendants come on top. */
  readonly chain: readonly Template[];
  readonly module?: PythonModule;
  /** Whether we see every file that a member can come from. Never true for `self` and `next`. */
  readonly complete: boolean;
  /** Whether only the first few descendants that define a member are opened. */
  readonly sampled?: boolean;
  /** How many links of inheritance are followed, up or down. */
  readonly depth: number;
}

export type InheritanceName = Exclude<Namespace['kind'], 'declared'>;

export function isInheritanceName(name: string): name is InheritanceName {
  return name === 'self' || name === 'local' || name === 'parent' || name === 'next';
}

export function inheritanceNamespace(
  workspace: Workspace,
  owner: Template,
  kind: InheritanceName,
  depth = Infinity,
): Namespace {
  const start =
    kind === 'parent' ? parentsOf(workspace, owner) : { templates: [owner], complete: true };
  const { templates: chain, complete } = withAncestors(workspace, start, depth);
  return {
    kind,
    owner,
    chain,
    depth,
    complete: complete && (kind === 'local' || kind === 'parent'),
  };
}

export function declaredNamespace(
  workspace: Workspace,
  owner: Template,
  tag: Tag,
  depth = Infinity,
): Namespace {
  const moduleName = attributeOf(tag, 'module')?.value.text;
  if (moduleName !== undefined) {
    const module = workspace.pythonModules.named(owner.path, moduleName);
    return {
      kind: 'declared',
      owner,
      tag,
      chain: [],
      depth,
      module,
      complete: module?.complete ?? false,
    };
  }
  const linked = attributeOf(tag, 'file')
    ? linkedBy(workspace, owner, tag)
    : { templates: [], complete: true };
  return { ...namespaceOver(workspace, owner, linked, depth), tag };
}

export function namespaceOver(
  workspace: Workspace,
  owner: Template,
  start: Templates,
  depth = Infinity,
): Namespace {
  const { templates: chain, complete } = withAncestors(workspace, start, depth);
  return { kind: 'declared', owner, chain, depth, complete };
}

const BUILTIN_MEMBERS = new Map<string, Member>(
  [...(MAKO_MEMBERS.get('namespace') ?? [])]
    .filter((name) => name !== 'body')
    .map((name) => [name, { name, target: { kind: 'mako', name: `namespace.${name}` } }]),
);

/** Where Mako looks for a member that is not built in, in order. */
const LAYERS: readonly ((workspace: Workspace, namespace: Namespace, name?: string) => Member[])[] =
  [
    (_, namespace, name) => inlineMembers(namespace, name),
    (_, namespace, name) => moduleMembers(namespace, name),
    (workspace, namespace, name) => alongChain(workspace, namespace, name, callablesOf),
    (workspace, namespace, name) => alongChain(workspace, namespace, name, inheritableNamespacesOf),
  ];

/** With `name`, where that member may come from; without, every member once. */
export function membersOf(workspace: Workspace, namespace: Namespace, name?: string): Member[] {
  if (name === undefined) {
    const own = LAYERS.flatMap((layer) => layer(workspace, namespace));
    return firstOfEachName([...own, ...BUILTIN_MEMBERS.values()]);
  }
  const builtin = BUILTIN_MEMBERS.get(name);
  if (builtin) return [builtin];
  for (const layer of LAYERS) {
    const members = layer(workspace, namespace, name);
    if (members.length > 0) return members;
  }
  return [];
}

/** What `ns.attr.` offers: the module-level names along the chain. */
export function attributesOf(workspace: Workspace, namespace: Namespace, name?: string): Member[] {
  const members = alongChain(workspace, namespace, name, (template, only) =>
    pick(template, template.names.module.bindings, only),
  );
  return name === undefined ? firstOfEachName(members) : members;
}

/** What `import="*"` brings: the namespace's own defs, and none that it inherits. */
export function starMembersOf(namespace: Namespace, name?: string): Member[] {
  const template = namespace.chain[0];
  const own = template ? pick(template, template.names.exports, name) : [];
  if (!namespace.module && !namespace.tag?.children.length) return own;
  const fromModule = moduleMembers(namespace, name).filter(
    (member) => !member.name.startsWith('_'),
  );
  return firstOfEachName([...own, ...fromModule, ...inlineMembers(namespace, name)]);
}

/**
 * Leaves out each namespace that has the same source, and so the same members, as an earlier one.
 */
export function withoutRepeats(namespaces: readonly Namespace[]): Namespace[] {
  const seen = new Set<string>();
  return namespaces.filter((namespace) => {
    const { tag } = namespace;
    const source = tag && (attributeOf(tag, 'module') ?? attributeOf(tag, 'file'));
    const key = `${source?.name.text ?? ''} ${source?.value.text ?? ''}`;
    const isNew = !seen.has(key) || inlineMembers(namespace).length > 0;
    seen.add(key);
    return isNew;
  });
}

type MembersIn = (template: Template, name?: string) => Member[];

function alongChain(
  workspace: Workspace,
  namespace: Namespace,
  name: string | undefined,
  membersIn: MembersIn,
): Member[] {
  const { kind, owner, chain, depth } = namespace;
  const above = (): Member[] => {
    if (name === undefined) return chain.flatMap((template) => membersIn(template));
    const definers = chain.filter((template) => membersIn(template, name).length > 0);
    return nearest(workspace, definers, depth).flatMap((template) => membersIn(template, name));
  };
  const worthOpening = (paths: string[]): string[] => {
    if (name !== undefined && !namespace.sampled) return paths;
    const likely =
      name !== undefined && membersIn === callablesOf
        ? paths.filter((path) => workspace.links.callablesIn(path).includes(name))
        : paths;
    return likely.slice(0, LISTED_DESCENDANTS);
  };
  const below = (paths: string[]): Member[] =>
    [...workspace.templatesMentioning(name ?? '', worthOpening(paths))].flatMap((template) =>
      membersIn(template, name),
    );
  if (kind !== 'self' && kind !== 'next') return above();
  const children = (): string[] => workspace.links.sourcesOf(owner.path, ['inherit']);
  if (name === 'body' && membersIn === callablesOf) {
    const bodies = workspace.templatesAt(children().slice(0, LISTED_DESCENDANTS)).map(bodyOf);
    return bodies.length > 0 || kind === 'next' ? bodies : above();
  }
  const [first, second] =
    kind === 'self'
      ? [above, () => below(workspace.links.dependentsWithin(owner.path, depth, ['inherit']) ?? [])]
      : [() => below(children()), above];
  const members = first();
  return name === undefined || members.length === 0 ? [...members, ...second()] : members;
}

/** Listing every member of `self` in a layout must not parse a whole large site. */
const LISTED_DESCENDANTS = 50;

/**
 * Drops each template that another of them inherits from. Only a computed parent leaves several.
 */
function nearest(
  workspace: Workspace,
  definers: readonly Template[],
  depth: number,
): readonly Template[] {
  const hidden = new Set<string>();
  return definers.filter((template) => {
    if (hidden.has(template.path)) return false;
    if (definers.length === 1) return true;
    for (const { path } of ancestorsOf(workspace, template, depth).templates) hidden.add(path);
    return true;
  });
}

function callablesOf(template: Template, name?: string): Member[] {
  const members = pick(template, template.names.exports, name);
  const wantsBody = (name ?? 'body') === 'body' && !template.names.exports.has('body');
  return wantsBody ? [...members, bodyOf(template)] : members;
}

function bodyOf(template: Template): Member {
  return { name: 'body', target: { kind: 'template', template } };
}

const inheritables = new WeakMap<Template, Map<string, Binding>>();

function inheritableNamespacesOf(template: Template, name?: string): Member[] {
  return pick(template, inheritableNamespacesIn(template), name);
}

export function inheritableNamespacesIn(template: Template): ReadonlyMap<string, Binding> {
  return remember(inheritables, template, () => {
    const { tree, names } = template;
    const bindings = tree.tags
      .filter(isInheritable)
      .flatMap((tag) => names.bindingOf.get(tag) ?? []);
    return new Map(bindings.map((binding) => [binding.name.text, binding]));
  });
}

export function isInheritable(tag: Tag): boolean {
  return isSwitchedOn(tag, 'inheritable');
}

function inlineMembers({ owner, tag }: Namespace, name?: string): Member[] {
  const scope = tag && owner.names.scopeOf.get(tag);
  return scope ? pick(owner, scope.bindings, name) : [];
}

function moduleMembers({ module }: Namespace, name?: string): Member[] {
  if (!module) return [];
  return [...module.definitions]
    .filter(([key]) => (name ?? key) === key)
    .map(([key, definition]) => ({
      name: key,
      target: { kind: 'python', module, definition, takesContext: true },
    }));
}

function pick(template: Template, bindings: ReadonlyMap<string, Binding>, name?: string): Member[] {
  if (name !== undefined) {
    const binding = bindings.get(name);
    return binding ? [{ name, target: bindingTarget(template, binding) }] : [];
  }
  return [...bindings.values()].map((binding) => ({
    name: binding.name.text,
    target: bindingTarget(template, binding),
  }));
}

function firstOfEachName(members: readonly Member[]): Member[] {
  return distinctBy(members, ({ name }) => name);
}

/** Whether a descendant template may supply the namespace's members. */
export function isVirtual(namespace: Namespace | undefined): boolean {
  return namespace?.kind === 'self' || namespace?.kind === 'next';
}
