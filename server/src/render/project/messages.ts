/** What passes between `ProjectEngine` and `server/python/project_bridge`. */
import type { ContextLayer, RenderJob } from '../engine';
import type { Sources } from '../sources';

/**
 * Starts each line of the bridge's output that is a message. A wrapper script may print other
 * lines.
 */
export const MESSAGE_PREFIX = '\x1emako-plim ';

export interface ProjectJob extends RenderJob {
  readonly loader: Sources;
  /** The working directory. */
  readonly folder: string;
  /** Used when the `python` setting names no interpreter. */
  readonly interpreter?: string;
}

export interface BridgeRequest {
  readonly kind: 'render' | 'preprocess';
  readonly entry: string;
  readonly def?: string;
  readonly context: readonly ContextLayer[];
  readonly placeholders: boolean;
  /** Keyword arguments of Mako's `Template`. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly preprocessor?: string;
  readonly modulePaths: readonly string[];
  /** The limits on time, on memory in bytes, and on output. */
  readonly seconds: number;
  readonly memory: number;
  readonly characters: number;
}

export type BridgeMessage =
  | { readonly kind: 'started' }
  | { readonly kind: 'resolve'; readonly from: string; readonly reference: string }
  | { readonly kind: 'load'; readonly path: string }
  | BridgeResult;

export type BridgeResult = {
  readonly kind: 'result';
  readonly modules: readonly string[];
  readonly scenarios: readonly string[];
} & ({ readonly output: string; readonly bytes?: string } | { readonly failure: BridgeFailure });

export interface BridgeFailure {
  readonly type: string;
  readonly message: string;
  readonly frames: readonly BridgeFrame[];
  /** What Mako was given for each template in `frames`: for Plim, the preprocessor's output. */
  readonly makoTexts: Readonly<Partial<Record<string, string>>>;
  readonly variable?: string | null;
  /** The variables that were `UNDEFINED` in the innermost template frame. */
  readonly undefined?: readonly string[];
  readonly missingModule?: string | null;
}

export interface BridgeFrame {
  readonly path: string;
  readonly name: string;
  readonly isTemplate?: boolean;
  /** An offset in this template's text in `BridgeFailure.makoTexts`. */
  readonly offset?: number | null;
  /** A line of the file itself, counted from 0. */
  readonly line?: number;
  /** Mako or Plim would not compile the template. */
  readonly refused?: boolean;
}
