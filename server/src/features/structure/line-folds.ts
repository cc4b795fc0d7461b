import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import type { Template } from '../../analysis/template';
import type { Span } from '../../util/span';

const REGION_MARK = /^[\s/#]*(end)?region\b/;
const TAB_WIDTH = 8;

/** Gathers a file's folds from stretches of its text. */
export class LineFolds {
  private readonly folds: FoldingRange[] = [];

  constructor(private readonly template: Template) {}

  /** To the line on which the stretch ends. */
  through({ start, end }: Span, kind?: string): void {
    this.add(this.lineOf(start), this.lineOf(end), kind);
  }

  /** To the line before the one that closes the construct. */
  upTo(start: number, closing: number, kind?: string): void {
    this.add(this.lineOf(start), this.lineOf(closing) - 1, kind);
  }

  /** Stretches that follow one another without a line between them. */
  runs(spans: readonly Span[], kind: string): void {
    const runs: FoldingRange[] = [];
    for (const { start, end } of spans) {
      const [startLine, endLine, last] = [this.lineOf(start), this.lineOf(end), runs.at(-1)];
      if (last && startLine <= last.endLine + 1) last.endLine = endLine;
      else runs.push({ startLine, endLine });
    }
    for (const { startLine, endLine } of runs) this.add(startLine, endLine, kind);
  }

  /** Runs of comments, and what lies between a `region` comment and its `endregion`. */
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

  /** Each line that starts within the stretch, with the deeper ones below it. */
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

  /** One fold for a line, and none that crosses another. Past the limit, the deepest are left out. */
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

/** Nothing for a blank line. */
function depthOf(line: string): number | undefined {
  const length = line.search(/\S/);
  return length < 0
    ? undefined
    : line.slice(0, length).replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;
}
