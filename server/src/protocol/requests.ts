/**
 * The `makoPlim/*` extensions to LSP. The client and its webview import this file, so it holds only
 * types and names.
 */
import type { Position } from '../util/line-index';
import type { CompileResult, Location, RenderResult, TemplateError } from './render';

export * from './render';

export type Language = 'mako' | 'plim';

export const Method = {
  compile: 'makoPlim/compile',
  render: 'makoPlim/render',
  previewData: 'makoPlim/previewData',
  info: 'makoPlim/info',
  templates: 'makoPlim/templates',
  closeTag: 'makoPlim/closeTag',
  /** A notification from the server, without parameters: ask `makoPlim/templates` again. */
  templatesChanged: 'makoPlim/templatesChanged',
  /** A notification from the server, with `TypesStatus`. */
  typesStatus: 'makoPlim/typesStatus',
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
  /** The `makoPlim.*` commands that the client implements. */
  commands?: string[];
}

export interface DocumentParams {
  textDocument: { uri: string };
}

interface InterpreterHint {
  /** The Python extension's choice, used when the `python` setting names no interpreter. */
  interpreter?: string;
}

// makoPlim/compile

export interface CompileParams extends DocumentParams, InterpreterHint {
  to: 'mako' | 'python';
}

// makoPlim/render

/** A render that the client cancels fails with LSP's `RequestCancelled`. */
export interface RenderParams extends DocumentParams, InterpreterHint {
  /** Variables. They win over those from data files. */
  context?: Record<string, unknown>;
  def?: string;
  placeholders?: boolean;
  /** Asks for the result's `preview` field. */
  preview?: boolean;
  /** One of `Preview.scenarios`. Without it, only the data outside any scenario applies. */
  scenario?: string;
}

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

// makoPlim/typesStatus

/** The type checker is `starting` until its first answer, and has `failed` if it keeps dying. */
export interface TypesStatus {
  state: 'off' | 'starting' | 'ready' | 'failed';
}

// makoPlim/closeTag

export interface CloseTagParams extends DocumentParams {
  /** Just after the `>`, `/` or line break that was typed. */
  position: Position;
}

/** A snippet to insert at the position, such as `$0</%def>`. It replaces the text from `start`. */
export type CloseTagResult = { snippet: string; start?: Position } | null;
