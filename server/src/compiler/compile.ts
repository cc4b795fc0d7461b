import { LineIndex } from './line-index';
import { parseMako, type MakoMemory, type MakoOptions } from './mako/parse';
import type { MakoTree } from './mako/tree';
import { compilePlim, type PlimMemory, type PlimOptions, type PlimResult } from './plim/compile';
import { markupFinder } from './plim/markup-finder';
import { findTraps } from './plim/traps/find';
import type { Problem } from './problem';
import type { Span } from './span';

export type CompileOptions = MakoOptions & PlimOptions;

/** What one version of a text leaves for the next, which then has to read only what has changed. */
export type CompileMemory = MakoMemory & PlimMemory;

/** A template in either language, as one Mako tree. "Source" offsets count in the file's own text. */
export interface Compiled {
  /** For Plim, the tree of the Mako that it compiles to. */
  readonly tree: MakoTree;
  readonly plim?: PlimResult;
  /** Why it cannot be compiled, in source offsets and in order. */
  readonly problems: readonly Problem[];
  /** Where a stretch of the tree came from: exactly if it was copied, else its whole construct. */
  readonly toSource: (span: Span) => Span;
  /** Like `toSource`, but only for text that stands in the source as it is, and so may be edited. */
  readonly toSourceExactly: (span: Span) => Span | undefined;
  /** Where a source offset is in the tree, unless it is in Plim's own syntax. */
  readonly toTree: (offset: number) => number | undefined;
}

export function compileTemplate(
  text: string,
  language: 'mako' | 'plim',
  options: CompileOptions = {},
): Compiled {
  if (language === 'mako') return new Compilation(text, parseMako(text, options));
  const plim = compilePlim(text, options);
  const tree = parseMako(plim.text, { ...options, nextMarkup: markupFinder(plim) });
  return new Compilation(text, tree, plim);
}

class Compilation implements Compiled {
  private knownProblems?: readonly Problem[];

  constructor(
    private readonly text: string,
    readonly tree: MakoTree,
    readonly plim?: PlimResult,
  ) {}

  get problems(): readonly Problem[] {
    const { text, tree, plim } = this;
    return plim ? (this.knownProblems ??= plimProblems(text, plim, tree)) : tree.problems;
  }

  readonly toSource = (span: Span): Span => this.plim?.map.toSource(span) ?? same(span);

  readonly toSourceExactly = (span: Span): Span | undefined =>
    this.plim ? this.plim.map.toSourceExactly(span) : same(span);

  readonly toTree = (offset: number): number | undefined =>
    this.plim ? this.plim.map.toGenerated(offset) : offset;
}

function same({ start, end }: Span): Span {
  return { start, end };
}

/** On each line, Plim's own account of a mistake beats what Mako makes of the result. */
function plimProblems(text: string, plim: PlimResult, tree: MakoTree): Problem[] {
  if (tree.problems.length === 0) return [...plim.problems];
  const own = [...plim.problems, ...findTraps(plim.tree, plim.problems)];
  const lines = new LineIndex(text);
  const lineAt = (offset: number): number => lines.positionAt(offset).line;
  const explained = new Set(own.flatMap(({ span }) => [lineAt(span.start), lineAt(span.end)]));
  const mapped = tree.problems
    .map((problem) => inPlim(problem, plim))
    .filter((problem) => !explained.has(lineAt(problem.span.start)));
  return [...own, ...mapped].sort((a, b) => a.span.start - b.span.start);
}

/** A fix carries over only if it replaces a word that Plim copied, with another word. */
function inPlim({ fix, ...problem }: Problem, { map }: PlimResult): Problem {
  const isWord = fix && fix.span.start < fix.span.end && /^\w+$/.test(fix.text);
  const span = isWord ? map.toSourceExactly(fix.span) : undefined;
  return {
    ...problem,
    span: map.toSource(problem.span),
    ...(fix && span && { fix: { ...fix, span } }),
  };
}
