/** The interface that both rendering engines implement, with the types of its jobs and results. */
import type { MakoTree } from '../compiler/mako/tree';
import type { CompileDiagnostic } from '../compiler/diagnostic';
import type { Span } from '../util/span';
import type { Settings } from '../project/settings';

/** Runs templates in a child process. Jobs run one at a time, in the order they come. */
export interface Engine {
  /** Rejects only when `job.signal` aborts; whatever else goes wrong is a `RenderFailure`. */
  render(job: RenderJob): Promise<EngineResult>;
  /** Ends the child process. A later `render` starts another. */
  dispose(): void;
}

export interface RenderJob {
  /** The path of the template to render. */
  readonly entry: string;
  /** Renders this top-level def or named block alone. */
  readonly def?: string;
  /** The template's variables. Layers merge in order, and their objects key by key. */
  readonly context: readonly ContextLayer[];
  readonly placeholders: boolean;
  /** Whether to work out `sourceMarks`. */
  readonly trace: boolean;
  readonly settings: Settings;
  /** Folders that templates and data files may import Python modules from, in order. */
  readonly modulePaths: readonly string[];
  /** Does not count the time an interpreter takes to start. */
  readonly timeLimitMs: number;
  readonly loader: TemplateLoader;
  readonly signal?: AbortSignal;
}

export type ContextLayer = ValuesLayer | PythonLayer;

export interface ValuesLayer {
  readonly kind: 'values';
  /** A JSON object, as text, so that `1.0`, large integers and the order of keys survive. */
  readonly json: string;
}

/**
 * A Python data file: its public top-level names, or with `scenario` that entry of `__scenarios__`.
 */
export interface PythonLayer {
  readonly kind: 'python';
  readonly path: string;
  readonly text: string;
  readonly scenario?: string;
}

/** How an engine reaches templates, so that lookup, Plim and unsaved buffers stay in the server. */
export interface TemplateLoader {
  /** The path that a `file=` value, written in the template at `from`, leads to. */
  resolve(from: string, reference: string): string | undefined;
  /**
   * Engines cache by the identity of `tree`, so return the same tree until the template changes.
   */
  load(path: string): Promise<LoadedTemplate | undefined>;
  /**
   * With placeholders: the likeliest target of the dynamic `file=` of the tag at this tree offset.
   */
  candidate(from: string, tagStart: number): string | undefined;
  /** With placeholders: the template that `panel(name)` shows. */
  panel(from: string, name: string): string | undefined;
}

export interface LoadedTemplate {
  readonly path: string;
  /** What Mako's lookup would call it (`self.uri`): its path below the lookup root, from `/`. */
  readonly uri: string;
  /** The Mako template; for Plim, what it compiles to with its blocks compiled. */
  readonly tree: MakoTree;
  /** Why the template cannot be compiled, in offsets of the file. */
  readonly diagnostics: readonly CompileDiagnostic[];
  /** The Plim blocks that raise in place of their output, by the offset of their keyword. */
  readonly failedBlocks?: ReadonlyMap<number, CompileDiagnostic>;
  /** From offsets in `tree.text` to offsets in the file. */
  toSource(span: Span): Span;
}

export type EngineResult = RenderSuccess | RenderFailure;

interface ResultBase {
  /** The templates and the project's Python modules that the render read. */
  readonly files: readonly string[];
  /** What `print` and the like wrote, which is no part of the output. */
  readonly printed: string;
  /** The scenarios that the Python layers define. */
  readonly scenarios: readonly string[];
}

export interface RenderSuccess extends ResultBase {
  readonly ok: true;
  readonly output: string;
  /** `output` in `settings.outputEncoding`, when that is set. */
  readonly bytes?: Uint8Array;
  /** In output order, without overlaps. Text whose origin is unknown has no mark. */
  readonly sourceMarks: readonly SourceMark[];
  /** In output order, without overlaps among themselves. */
  readonly marks: readonly EngineMark[];
}

export interface RenderFailure extends ResultBase {
  readonly ok: false;
  readonly error: RenderError;
}

/** In offsets of the file's own text, which for Plim is the Plim. */
export interface TemplatePosition {
  readonly path: string;
  readonly span: Span;
}

/** Links a stretch of the output to the part of a template that printed it. */
export interface SourceMark extends TemplatePosition {
  /** In UTF-16 offsets of `output`. */
  readonly output: Span;
  /**
   * Present when the output is a copy of template text: where it starts in the template's
   * `tree.text`. The two then correspond character by character.
   */
  readonly copiedFrom?: number;
}

/** Text in the output that the engine wrote, rather than the template. */
export type EngineMark =
  /** The name of a missing value, printed in its place. */
  | { readonly kind: 'placeholder'; readonly output: Span }
  /** The marker printed for a construct that failed. It is plain text, safe anywhere in HTML. */
  | { readonly kind: 'failure'; readonly output: Span; readonly error: RenderError }
  /** The signature printed above each def of a file that has only defs. */
  | { readonly kind: 'heading'; readonly output: Span };

export interface RenderError {
  /** The Python exception's class, or `TimeLimit`, `OutputLimit`, `MemoryError`, `EngineError`. */
  readonly type: string;
  readonly message: string;
  /** The variable, when the cause is that it is undefined. */
  readonly variable?: string;
  /** Outermost first: templates, data files and the project's modules. The last one raised. */
  readonly traceback: readonly Frame[];
}

export interface Frame {
  readonly path: string;
  /** The def, block or function, or `body`. */
  readonly name: string;
  /** Set for a frame in a template. */
  readonly span?: Span;
  /** Set for a frame in a Python file, and counted from 0. */
  readonly line?: number;
}
