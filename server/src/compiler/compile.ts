/** Compiles a template in either language to one Mako tree, with maps back to its source. */
import { LineIndex } from '../util/line-index';
import { parseMako, type MakoMemory, type MakoOptions } from './mako/parse';
import type { MakoTree } from './mako/tree';
import {
  compilePlim,
  markupFinder,
  type PlimMemory,
  type PlimOptions,
  type PlimResult,
} from './plim/compile';
import { findTraps } from './plim/traps/find';
import type { CompileDiagnostic } from './diagnostic';
import type { Span } from '../util/span';

export type CompileOptions = MakoOptions & PlimOptions;

/** Carried from one version of a text to the next, so that only the edited part is parsed again. */
export type CompileMemory = MakoMemory & PlimMemory;

/** A template in either language, as one Mako tree. "Source" offsets count in the file's own text. */
export interface Compiled {
  /** For Plim, the tree of the Mako that it compiles to. */
  readonly tree: MakoTree;
  readonly plim?: PlimResult;
  /** Why the template cannot be compiled, sorted, in source offsets. */
  readonly diagnostics: readonly CompileDiagnostic[];
  /**
   * Where a span of the tree came from: the exact text if it was copied, else its whole construct.
   */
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
  private knownDiagnostics?: readonly CompileDiagnostic[];

  constructor(
    private readonly text: string,
    readonly tree: MakoTree,
    readonly plim?: PlimResult,
  ) {}

  get diagnostics(): readonly CompileDiagnostic[] {
    const { text, tree, plim } = this;
    return plim ? (this.knownDiagnostics ??= plimDiagnostics(text, plim, tree)) : tree.diagnostics;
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

/**
 * Where Plim and Mako both report on a line, only Plim's diagnostic is kept: it names the cause.
 */
function plimDiagnostics(text: string, plim: PlimResult, tree: MakoTree): CompileDiagnostic[] {
  if (tree.diagnostics.length === 0) return [...plim.diagnostics];
  const own = [...plim.diagnostics, ...findTraps(plim.tree, plim.diagnostics)];
  const lines = new LineIndex(text);
  const lineAt = (offset: number): number => lines.positionAt(offset).line;
  const explained = new Set(own.flatMap(({ span }) => [lineAt(span.start), lineAt(span.end)]));
  const mapped = tree.diagnostics
    .map((diagnostic) => inPlim(diagnostic, plim))
    .filter((diagnostic) => !explained.has(lineAt(diagnostic.span.start)));
  return [...own, ...mapped].sort((a, b) => a.span.start - b.span.start);
}

/** A fix carries over only if it replaces a word that Plim copied, with another word. */
function inPlim({ fix, ...diagnostic }: CompileDiagnostic, { map }: PlimResult): CompileDiagnostic {
  const isWord = fix && fix.span.start < fix.span.end && /^\w+$/.test(fix.text);
  const span = isWord ? map.toSourceExactly(fix.span) : undefined;
  return {
    ...diagnostic,
    span: map.toSource(diagnostic.span),
    ...(fix && span && { fix: { ...fix, span } }),
  };
}
