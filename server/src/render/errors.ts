import type { RenderError, RenderFailure } from './engine';

/** The error types that are ours rather than Python's, and are no fault of a template. */
export const RefusalType = {
  untrusted: 'Untrusted',
  unreadable: 'UnreadableFile',
  data: 'DataError',
  unavailable: 'EngineUnavailable',
} as const;

/** Ends a render before any template has run. */
export class Refusal extends Error {
  constructor(readonly error: RenderError) {
    super(error.message);
  }
}

export function placeless(type: string, message: string): RenderError {
  return { type, message, traceback: [] };
}

export function unreadable(path: string): RenderError {
  return placeless(RefusalType.unreadable, `The file ${path} does not exist or cannot be read.`);
}

export const UNTRUSTED = placeless(
  RefusalType.untrusted,
  'Rendering runs the code in templates, so it is off until you trust this workspace.',
);

export function failure(error: RenderError): RenderFailure {
  return { ok: false, error, files: [], printed: '', scenarios: [] };
}
