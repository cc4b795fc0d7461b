/** The calls in a template that surely run a def. */
import { linkedBy, parentsOf } from '../../analysis/inheritance';
import { lookUp } from '../../analysis/names/look-up';
import type { CallSite, Scope } from '../../analysis/names/model';
import { isInheritanceName, type Namespace } from '../../analysis/namespaces';
import type { Resolver } from '../../analysis/resolver';
import { bindingTarget, type BindingTarget, type Target } from '../../analysis/target';
import { attributeOf } from '../../compiler/mako/tree';
import type { PythonNode } from '../../compiler/python/ast';
import type { Subject } from '../subject';
import { dependentsOf } from './evidence';

export interface DefCall {
  readonly call: CallSite;
  readonly callee: PythonNode;
  /** A def, a named block, a template's body, or a function of a `module=` namespace. */
  readonly target: Target;
  readonly namespace?: Namespace;
}

export function defCallsOf(resolver: Resolver): DefCall[] {
  const calls: DefCall[] = [];
  for (const call of resolver.template.names.calls) {
    const callee = call.callee?.node;
    const found = callee && defNamedBy(resolver, callee, call.scope);
    if (found) calls.push({ call, callee, ...found });
  }
  return calls;
}

export function defNamedBy(
  resolver: Resolver,
  node: PythonNode,
  scope: Scope,
): Pick<DefCall, 'target' | 'namespace'> | undefined {
  const namespace =
    node.kind === 'attribute' ? namespaceIn(resolver, node.object, scope) : undefined;
  if (!namespace && node.kind !== 'name') return undefined;
  if (namespace && node.kind === 'attribute' && !isOnOwnChain(namespace, node.member.text)) {
    return undefined;
  }
  const [target, ...rivals] = resolver.evaluate(node, scope);
  if (!target || rivals.length > 0 || !isDef(target)) return undefined;
  return !namespace || isSurelyReached(resolver, namespace, target)
    ? { target, namespace }
    : undefined;
}

/** Like `resolver.namespaceOf`, without looking into the views for what `request.user` may be. */
export function namespaceIn(
  resolver: Resolver,
  node: PythonNode,
  scope: Scope,
): Namespace | undefined {
  return startsAtNamespace(resolver, node, scope) ? resolver.namespaceOf(node, scope) : undefined;
}

function startsAtNamespace(resolver: Resolver, node: PythonNode, scope: Scope): boolean {
  if (node.kind === 'attribute') return startsAtNamespace(resolver, node.object, scope);
  if (node.kind === 'call') return startsAtNamespace(resolver, node.callee, scope);
  if (node.kind !== 'name') return false;
  const binding = lookUp(resolver.template.names, scope, node.text);
  return binding ? binding.kind === 'namespace' : isInheritanceName(node.text);
}

/** What only a child defines, `self` and `next` reach under some children and not under others. */
function isOnOwnChain({ kind, chain }: Namespace, name: string): boolean {
  if (kind === 'next') return false;
  return kind !== 'self' || chain.some(({ names }) => names.exports.has(name));
}

function isDef(target: Target): boolean {
  if (target.kind === 'python') return target.takesContext === true;
  if (target.kind !== 'binding') return target.kind === 'template';
  return target.binding.kind === 'def' || target.binding.kind === 'block';
}

/** No dynamic `file=` lies between the namespace and the def. */
function isSurelyReached({ workspace }: Resolver, namespace: Namespace, target: Target): boolean {
  const { kind, owner, tag, chain } = namespace;
  if (!('template' in target)) return true;
  if (tag && attributeOf(tag, 'file') && !linkedBy(workspace, owner, tag).complete) return false;
  const index = chain.findIndex(({ path }) => path === target.template.path);
  const passed = [...(kind === 'parent' ? [owner] : []), ...chain.slice(0, Math.max(0, index))];
  return passed.every((template) => parentsOf(workspace, template).complete);
}

/** The children's defs that a call through `self` may run instead; nothing until the index can tell. */
export function overridesOf(
  subject: Subject,
  { namespace, callee }: DefCall,
): BindingTarget[] | undefined {
  if (namespace?.kind !== 'self' || callee.kind !== 'attribute') return [];
  const name = callee.member.text;
  const paths = dependentsOf(subject, ['inherit']);
  if (!paths) return undefined;
  return [...subject.workspace.templatesMentioning(name, paths)].flatMap((child) => {
    const binding = child.names.exports.get(name);
    return binding ? bindingTarget(child, binding) : [];
  });
}

/** A decorator may change what a def takes and what it returns. */
export function isDecorated(target: Target): boolean {
  if (target.kind === 'python') {
    const node = target.definition?.node;
    return node?.kind !== 'function' || node.decorators.length > 0;
  }
  const tag = target.kind === 'binding' ? target.binding.tag : undefined;
  return tag !== undefined && attributeOf(tag, 'decorator') !== undefined;
}
