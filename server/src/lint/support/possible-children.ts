/** The pages that may inherit from a layout, though no link in the index leads from them to it. */
import { isFragment, type Attribute } from '../../compiler/mako/tree';
import type { PythonNode } from '../../compiler/python/ast';
import type { Subject } from '../subject';

/** Those whose parent is computed, as in `file="${pick(context)}"`, and what inherits from them. */
export function possibleChildrenOf(subject: Subject): string[] {
  const { links } = subject.workspace;
  const own = subject.template.path;
  if (!looksLikeLayout(subject)) return [];
  const picksParent = (path: string) =>
    links.entryOf(path).scan.links.some(
      ({ kind, file }) =>
        kind === 'inherit' &&
        // The index lists no candidates where there are very many.
        (mayLeadAnywhere(file) ||
          (file.parts?.some(isFragment) && links.resolve(path, file).paths.length === 0)),
    );
  const pickers = links.withDynamicParent().filter((path) => path !== own && picksParent(path));
  const found = new Set(pickers);
  for (const path of found)
    for (const child of links.sourcesOf(path, ['inherit'])) found.add(child);
  found.delete(own);
  return [...found];
}

function looksLikeLayout({ freeNames, members }: Subject): boolean {
  return (
    freeNames.has('next') ||
    members.some(
      ({ text, object: { node } }) =>
        text === 'body' && node.kind === 'name' && node.text === 'self',
    )
  );
}

/** The index itself lists the candidates of `layouts/${name}.mako`, and of a choice between strings. */
function mayLeadAnywhere({ parts = [] }: Attribute): boolean {
  const first = parts.find(({ text }) => text !== '' && text !== '/');
  return first !== undefined && isFragment(first) && !isSpeltOut(first.syntax.nodes[0]);
}

function isSpeltOut(node: PythonNode | undefined): boolean {
  if (node?.kind === 'conditional') return isSpeltOut(node.whenTrue) && isSpeltOut(node.whenFalse);
  return node?.kind === 'string' || node?.kind === 'constant';
}
