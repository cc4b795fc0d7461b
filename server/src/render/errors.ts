/**
 * Builds the errors of a render, so that both engines report the same failure in the same words.
 */
import type { CompileDiagnostic } from '../compiler/diagnostic';
import type { Span } from '../util/span';
import type { RenderError, RenderFailure } from './engine';
import { limitMessage } from './limits';

/**
 * The types of the errors that are raised by us rather than by Python, and are not a template's
 * fault.
 */
export const RefusalType = {
  untrusted: 'Untrusted',
  unreadable: 'UnreadableFile',
  data: 'DataError',
  unavailable: 'EngineUnavailable',
} as const;

/** The type of the error when an engine's process breaks down. */
export const ENGINE_ERROR = 'EngineError';

export const UNTRUSTED = errorWithoutTraceback(
  RefusalType.untrusted,
  'Rendering runs the code in templates, so it is off until you trust this workspace.',
);

/** Ends a render before any template has run. */
export class Refusal extends Error {
  constructor(readonly error: RenderError) {
    super(error.message);
  }
}

export function failedRender(error: RenderError, files: readonly string[] = []): RenderFailure {
  return { ok: false, error, files, printed: '', scenarios: [] };
}

export function errorWithoutTraceback(type: string, message: string): RenderError {
  return { type, message, traceback: [] };
}

export function errorAt(type: string, message: string, path: string, span: Span): RenderError {
  return { type, message, traceback: [{ path, name: 'body', span }] };
}

export function errorOfDiagnostic(path: string, diagnostic: CompileDiagnostic): RenderError {
  return errorAt(diagnostic.exception, diagnostic.message, path, diagnostic.span);
}

export function unreadableFileError(path: string): RenderError {
  const message = `The file ${path} does not exist or cannot be read.`;
  return errorWithoutTraceback(RefusalType.unreadable, message);
}

/** For a process that was killed for being late, and so could not say where it stood. */
export function timeLimitError(timeLimitMs: number): RenderError {
  return withLimitMessage(errorWithoutTraceback('TimeLimit', ''), timeLimitMs);
}

/** Python reports an exceeded limit by its type alone, so the message is added here. */
export function withLimitMessage(error: RenderError, timeLimitMs: number): RenderError {
  return { ...error, message: error.message || (limitMessage(error.type, timeLimitMs) ?? '') };
}

/** Names the undefined variable behind an error, since Mako's own message says only "Undefined". */
export function withUndefinedVariable(
  error: RenderError,
  variable: string | undefined,
): RenderError {
  if (variable === undefined) return error;
  const cause = `'${variable}' is undefined`;
  const message = error.type === 'NameError' ? cause : `${cause}: ${error.message}`;
  return { ...error, message, variable };
}

/**
 * The words of some failing code that may be variables: not attributes, and not in a plain string.
 * The code is any stretch of a template, such as half an expression or a tag, so it has no tree.
 */
export function possibleVariablesIn(code: string): string[] {
  const withoutStrings = code.replace(/(['"])(?:(?!\1)[^{\n])*\1/g, '');
  return withoutStrings.match(/(?<![.\p{XID_Continue}])\p{XID_Continue}+/gu) ?? [];
}
