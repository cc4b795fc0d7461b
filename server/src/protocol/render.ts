/** What rendering gives an editor. The webview imports this file, so it holds only types and names. */
import type { Range } from '../util/line-index';

export type { Position, Range } from '../util/line-index';

export type EngineName = 'builtin' | 'project';

export interface Location {
  uri: string;
  range: Range;
}

export interface TemplateError {
  /**
   * The Python exception's class name, or one of ours: `Untrusted`, `DataError` (a mistake in a data
   * file), `EngineUnavailable` (no interpreter, or no Mako in it), `UnreadableFile`, or a limit's.
   */
  type: string;
  message: string;
  uri?: string;
  range?: Range;
  /** The calls that led to it, outermost first, in templates and the project's own modules. */
  traceback?: TracebackFrame[];
}

export interface TracebackFrame extends Location {
  /** The def, block or function. */
  name?: string;
  /** The line of source, trimmed. */
  code: string;
}

export type CompileResult = { text: string } | { error: TemplateError };

export type RenderResult = ({ output: string } | { error: TemplateError }) & { preview?: Preview };

/** What a preview pane needs. It is sent with an error too, so that the pane knows what to watch. */
export interface Preview {
  engine: EngineName;
  /** The language of the output: `html`, `xml`, `python`, `markdown`, `text`, … */
  hostLanguage: string;
  scenarios: string[];
  /** The scenario in use: absent if none was asked for, or if it no longer exists. */
  scenario?: string;
  /** The defs that can be rendered alone. */
  defs: string[];
  /** URIs of the data files in use, the template's own last. */
  dataFiles: string[];
  /** URIs of the templates, data files and modules that were read, or looked for and not found. */
  dependencies: string[];
  /** URIs of the project's folder and of the lookup roots. */
  root: string;
  directories: string[];
  /** URL prefix → URI of a folder. */
  static: Record<string, string>;
  /** What the template's code wrote with `print`. */
  printed: string;
  /** Absent with an error. */
  page?: Page;
}

export interface Page {
  /** `output` with the names of `PageMarkup` added. Absent when the output is not HTML. */
  html?: string;
  /** Stretches of `output`, in order and without overlap. */
  marks: OutputMark[];
  /** Places in templates. `OutputMark.source` and `PageMarkup.source` are indexes into this list. */
  sources: PageSource[];
  /** Errors that did not stop the render. The output has a marker in the place of each. */
  failures: TemplateError[];
}

export interface OutputMark {
  /** UTF-16 offsets into `output`. */
  start: number;
  end: number;
  /**
   * `text` is template text, a line of it at most; `value` was computed; `heading` is the signature
   * above each def of a file that has only defs.
   */
  kind: 'text' | 'value' | 'placeholder' | 'failure' | 'heading';
  source?: number;
  /** For a failure: its place in `Page.failures`. */
  failure?: number;
}

export interface PageSource extends Location {
  /** For an element whose two tags are written in one file: from the first to the second. */
  extent?: Range;
}

export const PageMarkup = {
  /** An attribute of each element whose source is known: its place in `Page.sources`. */
  source: 'data-mako-source',
  /** An inline element around a placeholder. */
  placeholderElement: 'mako-placeholder',
  /** An inline element around a failure's marker; its `title` is the message. */
  failureElement: 'mako-failure',
  /** An element around the signature above each def of a file that has only defs. */
  headingElement: 'mako-heading',
  /**
   * An attribute whose value is the message of a failure where no element can stand: in this
   * element's attributes, or in its content if it is an `<option>`, a `<script>` or the like.
   */
  failureInside: 'data-mako-failure',
} as const;
