/** Says in the user's terms what went wrong in the project's interpreter. */
import { LineIndex } from '../../util/line-index';
import { span } from '../../util/span';
import { normalizePath } from '../../util/paths';
import type { Frame, RenderError } from '../engine';
import { limitMessage } from '../limits';
import { trimmed } from '../locator';
import { placeless, RefusalType } from '../errors';
import type { Ending } from './bridge-process';
import type { ProjectJob } from './engine';
import type { BridgeFailure, BridgeFrame } from './messages';
import { placeInSource } from './source-spans';

const PACKAGES = new Map([
  ['mako', 'Mako'],
  ['markupsafe', 'Mako'],
  ['plim', 'Plim'],
]);
const OTHER_CURES = 'name another interpreter in the "python" setting, or use the builtin engine.';
const SHOWN_LINES = 5;

export function errorOfFailure(
  failure: BridgeFailure,
  job: ProjectJob,
  interpreter: string,
): RenderError {
  const { type } = failure;
  const missing = PACKAGES.get(failure.missingModule ?? '');
  if (missing) {
    const program = /\s/.test(interpreter) ? `"${interpreter}"` : interpreter;
    const cure = `Install it with \`${program} -m pip install ${missing}\`, ${OTHER_CURES}`;
    return placeless(
      RefusalType.unavailable,
      `${missing} is not installed for ${program}. ${cure}`,
    );
  }
  if (type === 'PreprocessorNotFound') return placeless(RefusalType.unavailable, failure.message);

  const traceback = failure.frames.map((frame) => frameOf(frame, failure, job));
  const variable = failure.variable ?? undefinedVariable(failure, traceback, job);
  return { type, message: messageOf(failure, variable, job, interpreter), variable, traceback };
}

/** For a process that ended with no result. */
export function errorOfEnding(
  { startError, status }: Ending,
  { interpreter, started, printed }: { interpreter: string; started: boolean; printed: string },
): RenderError {
  const lastWords = printed.trim().split(/\r?\n/).slice(-SHOWN_LINES).join('\n');
  const said = lastWords && `\n${lastWords}`;
  if (started) {
    return placeless('EngineError', `Python ended in the middle of the render (${status}).${said}`);
  }
  const cause = startError
    ? startError.code === 'ENOENT'
      ? 'was not found'
      : `could not be started (${startError.code ?? startError.message})`
    : `ended at once (${status})`;
  return placeless(
    RefusalType.unavailable,
    `The Python interpreter ${interpreter} ${cause}. ` +
      `Install Python 3.8 or later with Mako, ${OTHER_CURES}${said}`,
  );
}

function messageOf(
  { type, message, missingModule }: BridgeFailure,
  variable: string | undefined,
  job: ProjectJob,
  interpreter: string,
): string {
  if (missingModule) return `${message}. Install its package for ${interpreter}.`;
  if (variable && type === 'NameError') return `'${variable}' is undefined`;
  if (variable) return `'${variable}' is undefined: ${message}`;
  return message || (limitMessage(type, job.timeLimitMs) ?? '');
}

function frameOf(frame: BridgeFrame, { makoTexts }: BridgeFailure, job: ProjectJob): Frame {
  const { name, offset, line = 0 } = frame;
  const { loader, settings } = job;
  const path = normalizePath(frame.path);
  if (!frame.isTemplate) return { path, name, line };

  // Our own account of a syntax error is exact to the character, where we know the syntax.
  const isKnownSyntax = !settings.preprocessor || loader.source(path)?.language === 'mako';
  const diagnostic =
    frame.refused && isKnownSyntax ? loader.compiled(path)?.diagnostics[0] : undefined;
  if (diagnostic) return { path, name, span: diagnostic.span };
  const makoText = makoTexts[frame.path];
  if (makoText !== undefined && typeof offset === 'number') {
    return { path, name, span: placeInSource(loader, path, makoText, offset) };
  }
  const text = loader.textOf(path) ?? '';
  return { path, name, span: trimmed(new LineIndex(text).lineSpan(line), text) };
}

/** Mako's message names no variable. It is the first undefined one in the code that failed. */
function undefinedVariable(
  failure: BridgeFailure,
  traceback: readonly Frame[],
  { loader }: ProjectJob,
): string | undefined {
  const frame = traceback.findLast((candidate) => candidate.span);
  const { start, end } = frame?.span ?? span(0, 0);
  const code = (frame && loader.textOf(frame.path)?.slice(start, end)) ?? '';
  return code
    .match(/(?<![.\p{ID_Continue}])\p{ID_Continue}+/gu)
    ?.find((name) => failure.undefined?.includes(name));
}
