/** Semantic tokens, which colour each name by what it refers to. */
import type { BindingKind, MemberOccurrence, Occurrence } from '../../analysis/names/model';
import { isInheritanceName } from '../../analysis/namespaces';
import { NearResolver } from '../../analysis/partial-resolvers';
import type { Resolver } from '../../analysis/resolver';
import type { Target } from '../../analysis/target';
import type { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import { walk } from '../../compiler/mako/walk';
import type { Fragment } from '../../compiler/python/fragment';
import type { Span } from '../../util/span';

export const TOKEN_TYPES = ['function', 'namespace', 'parameter', 'variable', 'decorator'] as const;
export const TOKEN_MODIFIERS = ['declaration', 'defaultLibrary', 'context'] as const;

interface Meaning {
  readonly type: (typeof TOKEN_TYPES)[number];
  readonly modifier?: (typeof TOKEN_MODIFIERS)[number];
}

/** Its span counts in the file, and lies on one line. */
export type SemanticToken = Meaning & Span;

const TYPES: Partial<Record<BindingKind, Meaning['type']>> = {
  def: 'function',
  block: 'function',
  'imported-def': 'function',
  function: 'function',
  namespace: 'namespace',
  parameter: 'parameter',
  variable: 'variable',
};

/** The tokens are in order and do not overlap. What the TextMate grammar can colour alone is left out. */
export function findTokens(
  workspace: Workspace,
  template: Template,
  within?: Span,
): SemanticToken[] {
  const resolver = new NearResolver(workspace, template);
  const filters = filterEnds(template);
  const tokens: SemanticToken[] = [];
  for (const occurrence of template.names.occurrences) {
    const at = template.toSourceExactly(occurrence);
    if (
      !at ||
      at.start === at.end ||
      (within && (at.end <= within.start || within.end <= at.start))
    )
      continue;
    const meaning: Meaning | undefined = filters.has(occurrence.end)
      ? { type: 'decorator', modifier: occurrence.role === 'filter' ? 'defaultLibrary' : undefined }
      : meaningOf(resolver, occurrence);
    if (meaning && !/[\r\n]/.test(template.text.slice(at.start, at.end)))
      tokens.push({ start: at.start, end: at.end, type: meaning.type, modifier: meaning.modifier });
  }
  let end = 0;
  return tokens
    .sort((a, b) => a.start - b.start)
    .filter((token) => end <= token.start && (end = token.end));
}

/** Where the name of each filter ends: the `cut` of `| ui.cut` or of `| cut(20)`. */
function filterEnds({ tree }: Template): Set<number> {
  const ends = new Set<number>();
  const add = (list: Fragment | undefined): void => {
    for (const node of list?.syntax.nodes ?? [])
      ends.add((list?.start ?? 0) + (node.kind === 'call' ? node.callee : node).end);
  };
  walk(tree, (node) => {
    if (node.kind === 'expression') add(node.filters);
  });
  for (const { name, python } of tree.tags.flatMap(({ attributes }) => attributes))
    if (name.text.endsWith('filter')) add(python);
  return ends;
}

function meaningOf(resolver: Resolver, occurrence: Occurrence): Meaning | undefined {
  switch (occurrence.role) {
    case 'name': {
      const { binding, text, use } = occurrence;
      if (!binding) return meaningOfTarget(resolver.free(text));
      const type = TYPES[binding.kind];
      return type && { type, modifier: use === 'declare' ? 'declaration' : undefined };
    }
    case 'member':
      return occurrence.probed ? undefined : meaningOfMember(resolver, occurrence);
    case 'keyword':
      return { type: 'parameter' };
    default:
      return undefined;
  }
}

function meaningOfMember(resolver: Resolver, occurrence: MemberOccurrence): Meaning | undefined {
  const [target] = resolver.resolve(occurrence);
  if (target) return meaningOfTarget(target);
  // An unresolved call on `self`, `next` or `caller` is a def that a descendant or a caller defines.
  const { node } = occurrence.object;
  const [object] = node.kind === 'name' ? resolver.evaluate(node, occurrence.scope) : [];
  const isOpen = object?.kind === 'mako' && /^(self|next|caller)$/.test(object.name);
  return isOpen && resolver.template.callOn(occurrence) ? { type: 'function' } : undefined;
}

function meaningOfTarget(target: Target): Meaning | undefined {
  switch (target.kind) {
    case 'binding': {
      const type = TYPES[target.binding.kind];
      return type && { type };
    }
    case 'template':
      return { type: 'function' };
    case 'python':
      return target.definition?.node.kind === 'function' ? { type: 'function' } : undefined;
    case 'context':
      return { type: 'variable', modifier: 'context' };
    case 'mako':
      return isInheritanceName(target.name) || target.name === 'caller'
        ? { type: 'namespace', modifier: 'defaultLibrary' }
        : undefined;
    default:
      return undefined;
  }
}
