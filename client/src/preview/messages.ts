/** What the extension and the preview's webview say to each other. Types only. */
import type { Location, OutputMark, TemplateError } from '../../../server/src/protocol/render';

export interface PaneOptions {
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
  options: PaneOptions;
  scroll?: Scroll;
}

export interface Scroll {
  left: number;
  top: number;
}

/** Written into the webview's HTML. */
export interface Bootstrap {
  options: PaneOptions;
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

export interface PaneOutput {
  /** Numbers the outputs of a pane. The index of a source is valid only within one revision. */
  revision: number;
  text: string;
  marks: OutputMark[];
  /** Absent when the output is not HTML. */
  page?: LinkedPage;
}

export interface PaneError extends Pick<TemplateError, 'type' | 'message'> {
  /** Outermost first. */
  trace: { location: Location; label: string; name?: string; code?: string }[];
}

export interface PaneContent {
  /** Absent with an error. */
  output?: PaneOutput;
  error?: PaneError;
  /** Errors that did not stop the render. The output has a marker in the place of each. */
  failures: PaneError[];
  printed: string;
  /** Absent when the template could not be read. */
  choices?: { scenarios: string[]; defs: string[] };
}

export type ToWebview =
  | { type: 'options'; options: PaneOptions }
  | { type: 'rendering' }
  /** Answered with `unfocused`, or not at all. */
  | { type: 'checkFocus' }
  | { type: 'rendered'; rendering: PaneContent }
  /** The sources at the cursor, best first. */
  | { type: 'cursor'; sources: number[]; reveal: boolean };

export type PaneAction = 'editData' | 'editStatic' | 'manageTrust' | 'restartServer';

export type FromWebview =
  | { type: 'ready' }
  | { type: 'unfocused' }
  | { type: 'change'; options: Partial<PaneOptions> }
  | { type: 'toggle'; permission: keyof Permissions }
  | { type: 'action'; action: PaneAction }
  | { type: 'open'; location: Location }
  | { type: 'pick'; revision: number; source: number; keepFocus: boolean };
