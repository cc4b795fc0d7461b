/** Folding ranges for Mako constructs, HTML elements, comments and indented lines. */
import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { markupOf } from '../../analysis/markup/elements';
import type { Template } from '../../analysis/template';
import type { MakoNode } from '../../compiler/mako/tree';
import { walk } from '../../compiler/mako/walk';
import * as plimTree from '../../compiler/plim/walk';
import { span, type Span } from '../../util/span';

const { Comment, Imports } = FoldingRangeKind;

/** The ranges are properly nested, and leave the line with the end tag or `% end…` visible. */
export function findFolds(
  template: Template,
  printsHtml: boolean,
  limit = Infinity,
): FoldingRange[] {
  const folds = new LineFolds(template);
  if (template.plim) {
    const comments: Span[] = [];
    plimTree.walk(template.plim.tree, (node) => node.kind === 'comment' && comments.push(node));
    folds.comments(comments);
    folds.byIndentation(span(0, template.text.length));
  } else {
    foldMako(template, folds);
    if (printsHtml) foldHtml(template, folds);
    else folds.byIndentation(span(0, template.text.length));
  }
  return folds.nested(limit);
}

function foldMako({ tree }: Template, folds: LineFolds): void {
  const [comments, imports]: [Span[], Span[]] = [[], []];
  walk(tree, (node) => {
    if (node.kind === 'comment' && node.style === 'line') comments.push(node.content);
    else if (node.kind === 'tag' && node.type === 'namespace' && node.selfClosing)
      imports.push(node);
    else if (node.kind === 'clause') folds.through(span(node.line.start, node.end - 1));
    else foldNode(node, folds);
  });
  folds.comments(comments);
  folds.runs(imports, Imports);
}

function foldNode(node: MakoNode, folds: LineFolds): void {
  if (node.kind === 'comment' && node.style === 'doc')
    folds.upTo(node.start, node.content.end, Comment);
  else if (node.kind === 'expression') folds.upTo(node.start, node.end - 1);
  else if (node.kind === 'code') {
    folds.upTo(node.start, node.code.end);
    folds.byIndentation(node.code);
  } else if (node.kind === 'tag') {
    if (node.closing) folds.upTo(node.start, node.closing.start);
    else folds.through(node.opening);
  }
}

function foldHtml({ tree }: Template, folds: LineFolds): void {
  const { tokens, elements } = markupOf(tree);
  for (const token of tokens) {
    if (token.kind === 'script' || token.kind === 'style') folds.byIndentation(token);
    else if (token.kind === 'comment') folds.through(token, Comment);
    else if (token.kind !== 'text') folds.through(token);
  }
  for (const { startTags, endTags } of elements) {
    const [start, end] = [startTags.at(-1), endTags[0]];
    if (start && end) folds.upTo(start.start, end.start);
  }
}

const REGION_MARK = /^[\s/#]*(end)?region\b/;
const TAB_WIDTH = 8;

/** Gathers a file's folds from spans of its text. */
class LineFolds {
  private readonly folds: FoldingRange[] = [];

  constructor(private readonly template: Template) {}

  /** Folds a span up to and including its last line. */
  through({ start, end }: Span, kind?: string): void {
    this.add(this.lineOf(start), this.lineOf(end), kind);
  }

  /** Folds up to the line before the one that closes the construct. */
  upTo(start: number, closing: number, kind?: string): void {
    this.add(this.lineOf(start), this.lineOf(closing) - 1, kind);
  }

  /** Folds each run of spans that are on consecutive lines. */
  runs(spans: readonly Span[], kind: string): void {
    const runs: FoldingRange[] = [];
    for (const { start, end } of spans) {
      const [startLine, endLine, last] = [this.lineOf(start), this.lineOf(end), runs.at(-1)];
      if (last && startLine <= last.endLine + 1) last.endLine = endLine;
      else runs.push({ startLine, endLine });
    }
    for (const { startLine, endLine } of runs) this.add(startLine, endLine, kind);
  }

  /** Folds runs of comments, and what lies between a `region` comment and its `endregion`. */
  comments(comments: readonly Span[]): void {
    const regions: number[] = [];
    const plain = comments.filter(({ start, end }) => {
      const mark = REGION_MARK.exec(this.template.text.slice(start, end));
      if (mark && !mark[1]) regions.push(start);
      const opening = mark?.[1] ? regions.pop() : undefined;
      if (opening !== undefined)
        this.through({ start: opening, end: start }, FoldingRangeKind.Region);
      return !mark;
    });
    this.runs(plain, FoldingRangeKind.Comment);
  }

  /** Folds each line that starts within the span, with the more deeply indented lines below it. */
  byIndentation({ start, end }: Span): void {
    const { lines, text } = this.template;
    const open: { line: number; depth: number }[] = [];
    let lastFilled = 0;
    const closeDownTo = (depth: number): void => {
      for (let top = open.at(-1); top && top.depth >= depth; top = open.at(-1)) {
        this.add(top.line, lastFilled);
        open.pop();
      }
    };
    for (let line = this.lineOf(start), last = this.lineOf(end); line <= last; line++) {
      const at = lines.lineSpan(line);
      const depth =
        at.start < start ? undefined : depthOf(text.slice(at.start, Math.min(at.end, end)));
      if (depth === undefined) continue;
      closeDownTo(depth);
      open.push({ line, depth });
      lastFilled = line;
    }
    closeDownTo(0);
  }

  /** The folds, at most one for each line and none crossing another. Past the limit, the deepest are dropped. */
  nested(limit: number): FoldingRange[] {
    const kept: { fold: FoldingRange; depth: number }[] = [];
    const open: FoldingRange[] = [];
    for (const fold of this.folds.sort(
      (a, b) => a.startLine - b.startLine || b.endLine - a.endLine,
    )) {
      while ((open.at(-1)?.endLine ?? Infinity) < fold.startLine) open.pop();
      const outer = open.at(-1);
      if (outer && (outer.startLine === fold.startLine || outer.endLine < fold.endLine)) continue;
      kept.push({ fold, depth: open.length });
      open.push(fold);
    }
    return kept
      .sort((a, b) => a.depth - b.depth)
      .slice(0, limit)
      .map(({ fold }) => fold)
      .sort((a, b) => a.startLine - b.startLine);
  }

  private add(startLine: number, endLine: number, kind?: string): void {
    if (startLine < endLine) this.folds.push({ startLine, endLine, ...(kind && { kind }) });
  }

  private lineOf(offset: number): number {
    return this.template.lines.positionAt(offset).line;
  }
}

/** The width of a line's indentation. Undefined for a blank line. */
function depthOf(line: string): number | undefined {
  const length = line.search(/\S/);
  return length < 0
    ? undefined
    : line.slice(0, length).replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;
}
