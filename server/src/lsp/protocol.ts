/**
 * The `makoPlim/*` extensions to LSP. The client and its webview import this file, so it holds only
 * types and names.
 */
import type { Position, Range } from '../compiler/line-index';
import type { EngineName, Language } from '../project/settings';

export const Method = {
  compile: 'makoPlim/compile',
  render: 'makoPlim/render',
  previewData: 'makoPlim/previewData',
  info: 'makoPlim/info',
  templates: 'makoPlim/templates',
  closeTag: 'makoPlim/closeTag',
  /** A notification from the server, without parameters: ask `makoPlim/templates` again. */
  templatesChanged: 'makoPlim/templatesChanged',
} as const;

/** Each request's parameters and result. */
export interface Requests {
  [Method.compile]: { params: CompileParams; result: CompileResult };
  [Method.render]: { params: RenderParams; result: RenderResult };
  [Method.previewData]: { params: DocumentParams; result: PreviewDataResult };
  [Method.info]: { params: DocumentParams; result: InfoResult };
  [Method.templates]: { params: Record<string, never>; result: TemplateFile[] };
  [Method.closeTag]: { params: CloseTagParams; result: CloseTagResult };
}

export interface InitializationOptions {
  /** Lets the server run the workspace's code, which rendering does. */
  trusted?: boolean;
  /** A folder that outlives the session, for the built-in engine's start-up snapshot. */
  cacheDirectory?: string;
}

export interface DocumentParams {
  textDocument: { uri: string };
}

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

interface InterpreterHint {
  /** The Python extension's choice, used when the `python` setting names no interpreter. */
  interpreter?: string;
}

// makoPlim/compile

export interface CompileParams extends DocumentParams, InterpreterHint {
  to: 'mako' | 'python';
}

export type CompileResult = { text: string } | { error: TemplateError };

// makoPlim/render

export interface RenderParams extends DocumentParams, InterpreterHint {
  /** Variables. They win over those from data files. */
  context?: Record<string, unknown>;
  def?: string;
  placeholders?: boolean;
  /** Asks for the result's `preview` field, and shows each def of a file that holds only defs. */
  preview?: boolean;
  /** One of `Preview.scenarios`. Without it, only the data outside any scenario applies. */
  scenario?: string;
}

/** A render that the client cancels fails with LSP's `RequestCancelled`. */
export type RenderResult = ({ output: string } | { error: TemplateError }) & { preview?: Preview };

/** Comes with an error too, so that the pane knows what to watch and what to offer. */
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
  /** What `OutputMark.source` and `PageMarkup.source` count into. */
  sources: PageSource[];
  /** The errors that a marker stands in for. */
  failures: TemplateError[];
}

export interface OutputMark {
  /** UTF-16 offsets into `output`. */
  start: number;
  end: number;
  /** `text` stands in the source as it is printed, so offsets correspond; `value` was computed. */
  kind: 'text' | 'value' | 'placeholder' | 'failure';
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
  /**
   * An attribute whose value is the message of a failure where no element can stand: in this
   * element's attributes, or in its content if it is an `<option>`, a `<script>` or the like.
   */
  failureInside: 'data-mako-failure',
} as const;

// makoPlim/previewData

/** The server writes nothing. `text` is a skeleton for the client to create the file with. */
export type PreviewDataResult =
  | { uri: string; exists: true }
  | { uri: string; exists: false; text: string }
  | { error: TemplateError };

// makoPlim/info

/** `null` for a file that is no template. */
export type InfoResult = {
  language: Language;
  hostLanguage: string;
  /** `origin` is for people to read: "mako-plim.json", "default", "TemplateLookup in app.py". */
  settings: { key: string; value: unknown; origin: string; location?: Location }[];
} | null;

// makoPlim/templates

export interface TemplateFile {
  uri: string;
  language: Language;
  hostLanguage: string;
}

// makoPlim/closeTag

export interface CloseTagParams extends DocumentParams {
  /** Just after the `>` or `/` that was typed. */
  position: Position;
}

/** A snippet to insert at the position, such as `$0</%def>`. */
export type CloseTagResult = { snippet: string } | null;
