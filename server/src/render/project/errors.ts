/** Says in the user's terms what went wrong in the project's interpreter. */
import { LineIndex } from '../../util/line-index';
import { span } from '../../util/span';
import { normalizePath } from '../../util/paths';
import type { Frame, RenderError } from '../engine';
import {
  ENGINE_ERROR,
  errorWithoutTraceback,
  possibleVariablesIn,
  RefusalType,
  withLimitMessage,
  withUndefinedVariable,
} from '../errors';
import { trimmed } from '../locator';
import type { ProcessExit } from '../process/engine-process';
import type { BridgeFailure, BridgeFrame, ProjectJob } from './messages';
import { sourceSpanAt } from './source-spans';

/** By the name of a module, the package to install when the module is missing. */
const PACKAGES = new Map([
  ['mako', 'Mako'],
  ['markupsafe', 'Mako'],
  ['plim', 'Plim'],
]);
const OTHER_REMEDIES =
  'name another interpreter in the "python" setting, or use the builtin engine.';
const SHOWN_LINES = 5;

export function errorOfFailure(
  failure: BridgeFailure,
  job: ProjectJob,
  interpreter: string,
): RenderError {
  const { type, missingModule } = failure;
  const missing = PACKAGES.get(missingModule ?? '');
  if (missing) {
    const program = /\s/.test(interpreter) ? `"${interpreter}"` : interpreter;
    const advice = `Install it with \`${program} -m pip install ${missing}\`, ${OTHER_REMEDIES}`;
    return unavailable(`${missing} is not installed for ${program}. ${advice}`);
  }
  if (type === 'PreprocessorNotFound') return unavailable(failure.message);

  const message =
    failure.message + (missingModule ? `. Install its package for ${interpreter}.` : '');
  const traceback = failure.frames.map((frame) => frameOf(frame, failure, job));
  const variable = failure.variable ?? undefinedVariable(failure, traceback, job);
  const error = withLimitMessage({ type, message, traceback }, job.timeLimitMs);
  return withUndefinedVariable(error, variable);
}

/** For a process that ended with no result, after or before it had started on its job. */
export function errorOfExit(
  { startError, status, lastLines }: ProcessExit,
  interpreter: string,
  hasStarted: boolean,
): RenderError {
  const shown = lastLines.slice(-SHOWN_LINES).join('\n');
  const detail = shown && `\n${shown}`;
  if (hasStarted) {
    const message = `Python ended in the middle of the render (${status}).${detail}`;
    return errorWithoutTraceback(ENGINE_ERROR, message);
  }
  const cause = startError
    ? startError.code === 'ENOENT'
      ? 'was not found'
      : `could not be started (${startError.code ?? startError.message})`
    : `ended at once (${status})`;
  return unavailable(
    `The Python interpreter ${interpreter} ${cause}. ` +
      `Install Python 3.8 or later with Mako, ${OTHER_REMEDIES}${detail}`,
  );
}

export function noAnswerError(interpreter: string, waitedMs: number): RenderError {
  return unavailable(
    `The Python interpreter ${interpreter} did not answer in ${waitedMs / 1000} s.`,
  );
}

function unavailable(message: string): RenderError {
  return errorWithoutTraceback(RefusalType.unavailable, message);
}

function frameOf(frame: BridgeFrame, { makoTexts }: BridgeFailure, job: ProjectJob): Frame {
  const { name, offset, line = 0 } = frame;
  const { loader, settings } = job;
  const path = normalizePath(frame.path);
  if (!frame.isTemplate) return { path, name, line };

  // Our parser locates a syntax error more exactly than Mako, unless the syntax is a custom one.
  const isKnownSyntax = !settings.preprocessor || loader.source(path)?.language === 'mako';
  const diagnostic =
    frame.refused && isKnownSyntax ? loader.compiled(path)?.diagnostics[0] : undefined;
  if (diagnostic) return { path, name, span: diagnostic.span };
  const makoText = makoTexts[frame.path];
  if (makoText !== undefined && typeof offset === 'number') {
    return { path, name, span: sourceSpanAt(loader, path, makoText, offset) };
  }
  const text = loader.textOf(path) ?? '';
  return { path, name, span: trimmed(new LineIndex(text).lineSpan(line), text) };
}

/** The first variable in the failing code that was undefined, since Mako's message names none. */
function undefinedVariable(
  failure: BridgeFailure,
  traceback: readonly Frame[],
  { loader }: ProjectJob,
): string | undefined {
  const frame = traceback.findLast((candidate) => candidate.span);
  const { start, end } = frame?.span ?? span(0, 0);
  const code = (frame && loader.textOf(frame.path)?.slice(start, end)) ?? '';
  return possibleVariablesIn(code).find((name) => failure.undefined?.includes(name));
}
