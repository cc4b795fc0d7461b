/** Turns the failures of a command into a message and an exit status. */
import { relative } from 'node:path';
import { printable } from '../util/printable';
import { pathFromUri } from '../util/paths';
import { RefusalType } from '../render/errors';
import type { Location, TemplateError, TracebackFrame } from '../protocol/render';

const TEMPLATE_ERROR = 1;
export const USAGE_ERROR = 2;
/** Endless recursion has a thousand frames that say the same. */
const MOST_FRAMES = 12;

const ADVICE = new Map([
  ['TimeLimit', ['To allow more time, use --time-limit.']],
  [
    'TemplateLookupException',
    [
      '"mako-plim info FILE" shows the folders that are searched. Set them as "directories" in mako-plim.json.',
    ],
  ],
]);

/** Ends a command with a message and an exit status. */
class CommandFailure extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export function usageFailure(message: string): CommandFailure {
  return new CommandFailure(`error: ${message}`, USAGE_ERROR);
}

export function configurationFailure(location: Location, message: string): CommandFailure {
  return new CommandFailure(`${placeOf(location)}: ${message}`, USAGE_ERROR);
}

export function templateFailure(error: TemplateError): CommandFailure {
  const isRefusal = Object.values<string>(RefusalType).includes(error.type);
  if (isRefusal && !error.uri) return usageFailure(error.message);
  const calls = (error.traceback ?? []).toReversed();
  const omitted = calls.length > MOST_FRAMES ? [`  … and ${calls.length - MOST_FRAMES} more`] : [];
  const traceback = calls.slice(0, MOST_FRAMES).map((frame) => describeFrame(frame, calls.length));
  const advice = ADVICE.get(error.type) ?? [];
  const lines = [headline(error), ...traceback, ...omitted, ...advice];
  return new CommandFailure(lines.join('\n'), isRefusal ? USAGE_ERROR : TEMPLATE_ERROR);
}

/** `page.mako:3:5: NameError: …`, which editors and terminals turn into a link. */
export function headline({ type, message, uri, range }: TemplateError): string {
  const place = uri && range ? `${placeOf({ uri, range })}: ` : '';
  return `${place}${type}${message && `: ${message}`}`;
}

/** A user's text must not reach the terminal as escape sequences, or a CI log as a command. */
export function printError(text: string): void {
  // GitHub Actions obeys a line that starts with `::`, and a file's name may hold a line break.
  process.stderr.write(`${printable(text).replace(/^([^\S\n]*):(?=:)/gm, '$1\ufffd')}\n`);
}

/** Runs a command's work, and turns its failure into a message and the exit status. */
export async function reportingFailure(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (failure) {
    if (!(failure instanceof CommandFailure)) throw failure;
    printError(failure.message);
    process.exitCode = failure.status;
  }
}

function describeFrame(frame: TracebackFrame, frameCount: number): string {
  const code = `    ${frame.code}`;
  return frameCount === 1 ? code : `  at ${placeOf(frame)}, in ${frame.name ?? 'body'}\n${code}`;
}

function placeOf({ uri, range: { start } }: Location): string {
  return `${relative('.', pathFromUri(uri) ?? uri)}:${start.line + 1}:${start.character + 1}`;
}
