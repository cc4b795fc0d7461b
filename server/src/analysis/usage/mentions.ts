/** The places where one template writes a word as a name, each with what it stands for. */
import type { Tag } from '../../compiler/mako/tree';
import type { PythonNode } from '../../compiler/python/ast';
import type { Range } from '../../util/line-index';
import type { Span } from '../../util/span';
import { isWrite, lookUp } from '../names/look-up';
import type { BindingKind, CallSite, Occurrence, Scope } from '../names/model';
import { isVirtual } from '../namespaces';
import { lastWordOf, soleValueOf } from '../python-queries';
import type { Slot } from './slot';
import { whyUnseen, type SlotFinder } from './slot-finder';

/**
 * One use of a word. It keeps no reference to the template, so a search can hold a whole site's.
 */
export interface Mention {
  readonly path: string;
  readonly range: Range;
  /**
   * Identifies the word's position in its real file, whichever symbolic link it was read through.
   */
  readonly place: string;
  /** The word's offsets in the template's Mako tree. */
  readonly span: Span;
  readonly role: Occurrence['role'];
  readonly use: Use;
  /** What it declares, if it is where a name is first bound. */
  readonly declares?: BindingKind;
  readonly slots: readonly Slot[];
  /** Whether it is a bare name that Mako looks for in the imports and the context. */
  readonly isFree: boolean;
  /** Whether it follows `self.` or `next.`, so that an override may answer it. */
  readonly isVirtual: boolean;
  /** Whether it is a call through an alias: `f()` after `f = word`. */
  readonly isAlias: boolean;
  readonly uncertainty?: Uncertainty;
}

export type Use = 'write' | 'read' | 'call' | 'probe' | 'import' | 'closing-tag';

/** Why a mention may stand for more than its slots. */
export interface Uncertainty {
  /**
   * `dynamic`: the namespace has a computed `file=`. `opaque`: it is a value that we cannot follow.
   */
  readonly cause: 'dynamic' | 'opaque';
  /** For a keyword, the name of what is called, unless that is a value too. */
  readonly callee?: string;
}

export function mentionsIn(finder: SlotFinder, word: string): Mention[] {
  const { occurrences, calls } = finder.template.names;
  const written = occurrences
    .filter(({ text }) => text === word)
    .map((occurrence) => mentionOf(finder, occurrence));
  const aliased = calls.flatMap((call) => aliasCall(finder, call, word) ?? []);
  return [...written, ...aliased].sort((a, b) => a.span.start - b.span.start);
}

function mentionOf(finder: SlotFinder, occurrence: Occurrence): Mention {
  const { resolver } = finder;
  const binding = occurrence.role === 'name' ? occurrence.binding : undefined;
  const use = useOf(finder, occurrence);
  const isMember = occurrence.role === 'member';
  return {
    ...placeOf(finder, occurrence),
    role: occurrence.role,
    use,
    declares:
      use === 'write' && binding?.name.start === occurrence.start ? binding.kind : undefined,
    slots: finder.ofOccurrence(occurrence),
    isVirtual:
      isMember && isVirtual(resolver.namespaceOf(occurrence.object.node, occurrence.scope)),
    isFree: occurrence.role === 'name' && (!binding || occurrence.throughContext === true),
    isAlias: false,
    uncertainty: uncertaintyAbout(finder, occurrence, use),
  };
}

function placeOf({ template, resolver }: SlotFinder, { start, end }: Span) {
  const { path, lines } = template;
  const span = { start, end };
  const inFile = template.toSource(span);
  const place = `${inFile.start} ${resolver.workspace.project.realPath(path)}`;
  return { path, span, place, range: lines.rangeOf(inFile) };
}

function useOf({ template }: SlotFinder, occurrence: Occurrence): Use {
  if (occurrence.inClosingTag) return 'closing-tag';
  if (occurrence.role === 'member' && occurrence.probed) return 'probe';
  if (occurrence.role === 'name' && isWrite(occurrence))
    return occurrence.binding?.kind === 'imported-def' ? 'import' : 'write';
  return template.callOn(occurrence) ? 'call' : 'read';
}

function aliasCall(finder: SlotFinder, { callee, scope }: CallSite, word: string) {
  if (callee?.node.kind !== 'name') return undefined;
  const behind = finder.unaliased(callee.node, scope);
  const { node } = behind;
  if (node === callee.node || lastWordOf(node) !== word) return undefined;
  const { start, end } = callee.node;
  const object = node.kind === 'attribute' ? node.object : undefined;
  return {
    ...placeOf(finder, { start: callee.base + start, end: callee.base + end }),
    role: 'name',
    use: 'call',
    slots: finder.ofExpression(callee.node, scope),
    isVirtual: isVirtual(object && finder.resolver.namespaceOf(object, behind.scope)),
    isFree: false,
    isAlias: true,
  } satisfies Mention;
}

function uncertaintyAbout(
  finder: SlotFinder,
  occurrence: Occurrence,
  use: Use,
): Uncertainty | undefined {
  const { scope, text } = occurrence;
  if (occurrence.role === 'keyword') return uncertaintyAboutCall(finder, occurrence.call);
  if (occurrence.role === 'name')
    return isImportedDynamically(finder, scope, text) ? { cause: 'dynamic' } : undefined;
  const cause =
    occurrence.role === 'member' && uncertaintyAboutObject(finder, occurrence.object.node, scope);
  return cause && (cause === 'dynamic' || use !== 'read') ? { cause } : undefined;
}

function uncertaintyAboutCall(finder: SlotFinder, call: CallSite): Uncertainty | undefined {
  if (!call.callee)
    return isDynamic(finder, call.tag) ? { cause: 'dynamic', callee: 'body' } : undefined;
  const { node, scope } = finder.unaliased(call.callee.node, call.scope);
  const callee = lastWordOf(node);
  if (node.kind === 'attribute') {
    const cause = uncertaintyAboutObject(finder, node.object, scope);
    return cause && { cause, callee };
  }
  if (isImportedDynamically(finder, scope, callee ?? '')) return { cause: 'dynamic', callee };
  return node.kind === 'call' || isUnknownValue(finder, node, scope)
    ? { cause: 'opaque' }
    : undefined;
}

function uncertaintyAboutObject(finder: SlotFinder, object: PythonNode, scope: Scope) {
  const { resolver, template } = finder;
  const namespace = resolver.namespaceOf(object, scope);
  if (namespace) {
    const isComputed = whyUnseen(resolver.workspace, namespace.owner, namespace.tag) === 'dynamic';
    return isComputed ? 'dynamic' : undefined;
  }
  const binding = object.kind === 'name' ? lookUp(template.names, scope, object.text) : undefined;
  const value = (binding && soleValueOf(binding)) ?? object;
  if (value.kind === 'call' && lastWordOf(value.callee) === 'get_namespace') return 'dynamic';
  return isUnknownValue(finder, object, scope) ? 'opaque' : undefined;
}

function isImportedDynamically(finder: SlotFinder, scope: Scope, word: string): boolean {
  const { template, resolver } = finder;
  const binding = lookUp(template.names, scope, word);
  if (binding) return binding.kind === 'imported-def' && isDynamic(finder, binding.tag);
  if (resolver.free(word).kind !== 'context') return false;
  return resolver.starNamespaces().some(({ tag }) => isDynamic(finder, tag));
}

function isUnknownValue({ template }: SlotFinder, node: PythonNode, scope: Scope): boolean {
  if (node.kind === 'conditional' || node.kind === 'operation' || node.kind === 'subscript')
    return true;
  const binding = node.kind === 'name' ? lookUp(template.names, scope, node.text) : undefined;
  const isFunction = binding && soleValueOf(binding)?.kind === 'lambda';
  return binding?.kind === 'parameter' || (binding?.kind === 'variable' && !isFunction);
}

function isDynamic({ resolver, template }: SlotFinder, tag: Tag | undefined): boolean {
  return whyUnseen(resolver.workspace, template, tag) === 'dynamic';
}
