/** Finds the calls in a template that surely run a def, and the calls through `caller`. */
import { attributeOf } from '../compiler/mako/tree';
import type { PythonNode } from '../compiler/python/ast';
import { remember } from '../util/memo';
import { linkedBy, parentsOf } from './inheritance';
import { lookUp } from './names/look-up';
import type { CallSite, Scope } from './names/model';
import { isInheritanceName, type Namespace } from './namespaces';
import type { Resolver } from './resolver';
import type { Target } from './target';
import type { Template } from './template';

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

/**
 * Whether the def is there whichever child is rendered. One that only a child defines may not be.
 */
function isOnOwnChain({ kind, chain }: Namespace, name: string): boolean {
  if (kind === 'next') return false;
  return kind !== 'self' || chain.some(({ names }) => names.exports.has(name));
}

function isDef(target: Target): boolean {
  if (target.kind === 'python') return target.takesContext === true;
  if (target.kind !== 'binding') return target.kind === 'template';
  return target.binding.kind === 'def' || target.binding.kind === 'block';
}

/** Whether no computed `file=` lies between the namespace and the def. */
function isSurelyReached({ workspace }: Resolver, namespace: Namespace, target: Target): boolean {
  const { kind, owner, tag, chain } = namespace;
  if (!('template' in target)) return true;
  if (tag && attributeOf(tag, 'file') && !linkedBy(workspace, owner, tag).complete) return false;
  const index = chain.findIndex(({ path }) => path === target.template.path);
  const passed = [...(kind === 'parent' ? [owner] : []), ...chain.slice(0, Math.max(0, index))];
  return passed.every((template) => parentsOf(workspace, template).complete);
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

/** `caller.body(…)`, or the call of another def in a call tag's content. */
export interface CallerCall {
  readonly call: CallSite;
  readonly member: string;
}

export type CallerCalls = ReadonlyMap<Scope | undefined, readonly CallerCall[]>;

export function callerCallsByScope({ tree, names }: Template): CallerCalls {
  const found = new Map<Scope, CallerCall[]>();
  // Listing the calls binds every name, so a template without the word is skipped.
  for (const call of tree.text.includes('caller') ? names.calls : []) {
    const node = call.callee?.node;
    if (node?.kind !== 'attribute' || node.object.kind !== 'name') continue;
    if (node.object.text !== 'caller') continue;
    remember(found, call.scope, () => []).push({ call, member: node.member.text });
  }
  return found;
}
