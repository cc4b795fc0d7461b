import { LineIndex } from './line-index';
import { parseMako, type MakoOptions } from './mako/parse';
import type { MakoTree } from './mako/tree';
import { compilePlim, type PlimOptions, type PlimResult } from './plim/compile';
import { markupFinder } from './plim/markup-finder';
import type { Problem } from './problem';
import type { Span } from './span';

export type CompileOptions = MakoOptions & PlimOptions;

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
  if (language === 'mako') {
    const tree = parseMako(text, options);
    return {
      tree,
      get problems() {
        return tree.problems;
      },
      toSource: same,
      toSourceExactly: same,
      toTree: (offset) => offset,
    };
  }
  const plim = compilePlim(text, options);
  const tree = parseMako(plim.text, { ...options, nextMarkup: markupFinder(plim) });
  return {
    tree,
    plim,
    problems: plimProblems(text, plim, tree),
    toSource: (span) => plim.map.toSource(span),
    toSourceExactly: (span) => plim.map.toSourceExactly(span),
    toTree: (offset) => plim.map.toGenerated(offset),
  };
}

function same({ start, end }: Span): Span {
  return { start, end };
}

/** On each line, Plim's own account of a mistake beats what Mako makes of the result. */
function plimProblems(text: string, plim: PlimResult, tree: MakoTree): Problem[] {
  const own = [...plim.problems, ...(tree.problems.length > 0 ? plim.traps : [])];
  if (tree.problems.length === 0) return own;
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
