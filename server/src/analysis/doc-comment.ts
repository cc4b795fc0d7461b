/** The prose that an author wrote about a def, block or template. */
import type { Clause, MakoNode, Tag } from '../compiler/mako/tree';
import { childrenOf, pathTo } from '../compiler/mako/walk';
import type { PlimNode, PlimTree } from '../compiler/plim/tree';
import * as plimTree from '../compiler/plim/walk';
import type * as python from '../compiler/python/ast';
import { lastIndexAtOrBefore, type Span } from '../util/span';
import type { Template } from './template';

/** The span of a node, with its text if the node is a comment. */
interface Piece extends Span {
  readonly comment?: string;
}

/** The comments just above a tag; else the comments or the docstring that its content starts with. */
export function docCommentOf(template: Template, tag: Tag): string {
  const { text, tree, plim } = template;
  const { start } = template.toSource(tag);
  const [siblings, children] = plim
    ? plimNeighbours(text, plim.tree, start)
    : makoNeighbours(template, tag);
  const above = commentsAbove(text, siblings, start);
  return above || leadingComments(text, children) || docstringIn(tree.text, tag.children);
}

/** The comments that a template starts with. */
export function headCommentOf({ text, tree, plim }: Template): string {
  const pieces = plim ? plimPieces(text, plim.tree.children) : makoPieces(text, tree.children);
  return leadingComments(text, pieces);
}

export function docstringOf([first]: readonly python.PythonNode[]): string {
  return first?.kind === 'string' ? tidy(first.value) : '';
}

function makoNeighbours({ text, tree }: Template, tag: Tag): [Piece[], Piece[]] {
  const parent = pathTo(tree, tag.start).findLast(({ start }) => start < tag.start) ?? tree;
  const above = runAbove(childrenOf(parent), tag.start).filter((node) => node.kind !== 'clause');
  return [makoPieces(text, above), makoPieces(text, leadingRun(tag.children))];
}

type AnyNode = MakoNode | Clause | PlimNode;

/** The comments and text just before an offset. A completion asks this for every def of a file. */
function runAbove<Item extends AnyNode>(nodes: readonly Item[], offset: number): Item[] {
  const end = lastIndexAtOrBefore(nodes, offset - 1, ({ start }) => start) + 1;
  let start = end;
  while (start > 0 && isProse(nodes[start - 1])) start--;
  return nodes.slice(start, end);
}

function leadingRun<Item extends AnyNode>(nodes: readonly Item[]): readonly Item[] {
  const end = nodes.findIndex((node) => !isProse(node));
  return end < 0 ? nodes : nodes.slice(0, end);
}

function isProse(node: AnyNode | undefined): boolean {
  return node?.kind === 'comment' || node?.kind === 'text';
}

function plimNeighbours(text: string, tree: PlimTree, start: number): [Piece[], Piece[]] {
  const path = plimTree.nodesAt(tree, start);
  const [parent, own] = [path.at(-2), path.at(-1)];
  const siblings = parent ? plimTree.childrenOf(parent) : tree.childrenNear(start);
  const children = own?.kind === 'directive' ? own.children : [];
  return [plimPieces(text, runAbove(siblings, start)), plimPieces(text, leadingRun(children))];
}

function makoPieces(text: string, nodes: readonly MakoNode[]): Piece[] {
  return nodes.flatMap((node): Piece | [] => {
    if (node.kind === 'text') return text.slice(node.start, node.end).trim() ? node : [];
    if (node.kind !== 'comment') return node;
    const { start, end, content, style } = node;
    if (style === 'encoding') return [];
    const words = text.slice(content.start, content.end);
    const comment = style === 'doc' ? tidy(words) : words.replace(/^#+\s*/, '');
    return { start, end: style === 'doc' ? end : content.end, comment };
  });
}

function plimPieces(text: string, nodes: readonly PlimNode[]): Piece[] {
  return nodes.map(({ kind, start, end }) => ({
    start,
    end,
    comment: kind === 'comment' ? tidy(text.slice(start + 1, end)) : undefined,
  }));
}

function commentsAbove(text: string, siblings: readonly Piece[], start: number): string {
  const comments: string[] = [];
  let below = start;
  for (const piece of siblings.filter(({ end }) => end <= start).reverse()) {
    if (piece.comment === undefined || hasBlankLine(text, piece.end, below)) break;
    comments.push(piece.comment);
    below = piece.start;
  }
  return comments.reverse().join('\n').trim();
}

function leadingComments(text: string, pieces: readonly Piece[]): string {
  const end = pieces.findIndex(
    ({ comment, start }, index) =>
      comment === undefined || hasBlankLine(text, pieces[index - 1]?.end ?? start, start),
  );
  const run = end < 0 ? pieces : pieces.slice(0, end);
  return run
    .map(({ comment }) => comment)
    .join('\n')
    .trim();
}

function docstringIn(text: string, nodes: readonly MakoNode[]): string {
  const first = nodes.find(({ start, end }) => text.slice(start, end).trim());
  return first?.kind === 'code' ? docstringOf(first.code.syntax.nodes) : '';
}

function hasBlankLine(text: string, from: number, to: number): boolean {
  return /\n[ \t\r]*\n/.test(text.slice(from, to));
}

/** Removes the indentation that the lines after the first have in common. */
function tidy(comment: string): string {
  const [first = '', ...rest] = comment.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const margin = rest
    .filter(Boolean)
    .reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].join('\n').trim();
}
