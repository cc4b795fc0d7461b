/** What the extension and the preview's webview say to each other. Types only. */
import type { Location, OutputMark, TemplateError } from '../../../server/src/render/results';

export interface Options {
  /** The URI of the template. */
  template: string;
  scenario: string | null;
  def: string | null;
  view: 'page' | 'text';
  width: 'full' | 'tablet' | 'phone';
  placeholders: boolean;
  locked: boolean;
}

/** What the user has let pages do. */
export interface Permissions {
  scripts: boolean;
  remote: boolean;
}

/** What VS Code keeps for us over a reload of the window. */
export interface SavedState {
  options: Options;
  scroll?: Scroll;
}

export interface Scroll {
  left: number;
  top: number;
}

/** Written into the webview's HTML. */
export interface Bootstrap {
  options: Options;
  permissions: Permissions;
  /** The document that each page is put into. */
  frameHtml: string;
}

export interface Asset {
  /** Stands for the asset's URL in the page and in stylesheets. It changes with the content. */
  id: string;
  type: string;
  /** Text for a stylesheet. Absent when the webview has it from the page before. */
  content?: string | Uint8Array<ArrayBuffer>;
}

export interface LinkedPage {
  html: string;
  /** A stylesheet comes after the assets that it uses. */
  assets: Asset[];
  /** URLs for which no file was found. */
  missing: string[];
  remote: string[];
  hasScripts: boolean;
}

export interface Output {
  /** Counts the outputs of a pane. A source's number means something only within one. */
  revision: number;
  text: string;
  marks: OutputMark[];
  /** Absent when the output is not HTML. */
  page?: LinkedPage;
}

export interface Problem extends Pick<TemplateError, 'type' | 'message'> {
  /** Outermost first. */
  trace: { location: Location; label: string; name?: string; code?: string }[];
}

export interface Rendering {
  /** Absent with an error. */
  output?: Output;
  error?: Problem;
  /** The errors that a marker in the output stands in for. */
  failures: Problem[];
  printed: string;
  /** Absent when the template could not be read. */
  choices?: { scenarios: string[]; defs: string[] };
}

export type ToWebview =
  | { type: 'options'; options: Options }
  | { type: 'rendering' }
  /** Answered with `unfocused`, or not at all. */
  | { type: 'checkFocus' }
  | { type: 'rendered'; rendering: Rendering }
  /** The sources at the cursor, best first. */
  | { type: 'cursor'; sources: number[]; reveal: boolean };

export type Action = 'editData' | 'editStatic' | 'manageTrust' | 'restartServer';

export type FromWebview =
  | { type: 'ready' }
  | { type: 'unfocused' }
  | { type: 'change'; options: Partial<Options> }
  | { type: 'toggle'; permission: keyof Permissions }
  | { type: 'action'; action: Action }
  | { type: 'open'; location: Location }
  | { type: 'pick'; revision: number; source: number; keepFocus: boolean };
