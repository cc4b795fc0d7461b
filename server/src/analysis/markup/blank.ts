/**
 * Hides the Mako in a template, so that HTML and CSS tools can read what is left. An expression
 * becomes a run of underscores, and other Mako becomes spaces. Every character keeps its offset.
 */
import type { MakoTree } from '../../compiler/mako/tree';
import { pathTo, walk } from '../../compiler/mako/walk';
import { remember } from '../../util/memo';
import type { Span } from '../../util/span';
import type { Template } from '../template';

/** Text with its Mako blanked out, and the offset of its first character. */
export interface BlankedText {
  readonly start: number;
  readonly text: string;
}

/** The characters with which a Mako construct can start. The tree says whether one does. */
const MAKO_MARK = /\$\{|<%|%|##/g;

const blankedTrees = new WeakMap<MakoTree, BlankedText>();

/** The whole text of a Mako tree. For a Plim template, that is the Mako that it compiles to. */
export function blankTree(tree: MakoTree): BlankedText {
  return remember(blankedTrees, tree, () => {
    const { text } = tree;
    let result = '';
    const padTo = (offset: number): void => {
      const length = offset - result.length;
      if (length > 0) result += (text[offset - 1] === '\n' ? '\n' : '').padStart(length);
    };
    walk(tree, (node) => {
      if (node.kind !== 'text' && node.kind !== 'expression') return;
      padTo(node.start);
      result += node.kind === 'text' ? text.slice(node.start, node.end) : placeholder(text, node);
    });
    padTo(text.length);
    return { start: 0, text: result };
  });
}

/** A span of a Plim file that holds HTML or CSS, in the file's own offsets. */
export function blankPlimSpan(template: Template, { start, end }: Span): BlankedText {
  const { text, tree, toTree, toSource } = template;
  const written = text.slice(start, end);
  let result = '';
  for (const { 0: mark, index } of written.matchAll(MAKO_MARK)) {
    const inTree = index < result.length ? undefined : toTree(start + index);
    if (inTree === undefined || !tree.text.startsWith(mark, inTree)) continue;
    const node = pathTo(tree, inTree).at(-1);
    if (!node || node.kind === 'text' || node.kind === 'tag') continue;
    const mako = node.kind === 'clause' ? node.line : node.kind === 'control' ? node.endLine : node;
    if (!mako || mako.end <= inTree) continue;
    const last = tree.text[mako.end - 1] === '\n' ? mako.end - 1 : mako.end;
    const inFile = { start: start + index, end: toSource({ start: inTree, end: last }).end };
    result += written.slice(result.length, index);
    result +=
      node.kind === 'expression'
        ? placeholder(text, inFile)
        : ' '.repeat(inFile.end - inFile.start);
  }
  return { start, text: result.slice(0, written.length) + written.slice(result.length) };
}

export function sliceOf({ start: base, text }: BlankedText, { start, end }: Span): string {
  return text.slice(start - base, end - base);
}

/**
 * Underscores pass for a name or a value. An expression that stands alone at the end of a line may
 * print whole CSS declarations, so it becomes spaces.
 */
function placeholder(text: string, { start, end }: Span): string {
  const isAlone = /\s/.test(text.charAt(start - 1)) && /[\r\n]/.test(text.charAt(end));
  return (isAlone ? ' ' : '_').repeat(end - start);
}
