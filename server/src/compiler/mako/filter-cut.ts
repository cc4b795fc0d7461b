/** Finds the filters that Mako cuts short when it writes them into the generated module. */
import type { PythonNode } from '../python/ast';
import { childrenOf } from '../python/walk';

/** Mako unparses a filter and drops whatever follows its last `)`: `f(1).g` runs as `f(1)`. */
export type FilterCut =
  | { readonly kind: 'shortened'; readonly kept: PythonNode }
  /** The cut is inside brackets or quotes, so the template does not compile. */
  | { readonly kind: 'broken' };

export function cutOf(filter: PythonNode): FilterCut | undefined {
  let node = filter;
  for (; node.kind === 'attribute' || node.kind === 'subscript'; node = node.object) {
    if (node.kind === 'subscript' && (node.indices.length > 1 || node.indices.some(hasParentheses)))
      return { kind: 'broken' };
  }
  switch (node.kind) {
    case 'call':
      return node === filter ? undefined : { kind: 'shortened', kept: node };
    case 'operation':
    case 'tuple':
      return node !== filter && childrenOf(node).some(hasParentheses)
        ? { kind: 'shortened', kept: node }
        : undefined;
    case 'string':
    case 'list':
    case 'set':
    case 'dictionary':
      return hasParentheses(node) ? { kind: 'broken' } : undefined;
    default:
      return undefined;
  }
}

function hasParentheses(node: PythonNode): boolean {
  if (node.kind === 'string') return /^[^(]*\(.*\)/s.test(node.value);
  if (node.kind === 'call' || node.kind === 'operation' || node.kind === 'tuple') return true;
  if (node.kind === 'subscript' && node.indices.length > 1) return true;
  return childrenOf(node).some(hasParentheses);
}
