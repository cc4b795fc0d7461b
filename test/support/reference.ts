/** Runs the real Mako and Plim, which are installed on first use. */
import { spawnSync } from 'node:child_process';
import { root } from '../../scripts/paths';
import { referencePython } from '../../scripts/setup/python';

export { frameworksPython, referencePython } from '../../scripts/setup/python';

export interface PythonOptions {
  /** The interpreter; by default `referencePython()`. */
  python?: string;
  cwd?: string;
}

export interface ProcessResult {
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

const TIME_LIMIT_MS = 10 * 60 * 1000;

/** Runs the interpreter with these arguments, such as `['-m', 'mako.cmd', 'page.mako']`. */
export function runPython(
  args: string[],
  { python = referencePython(), cwd = root, input }: PythonOptions & { input?: string } = {},
): ProcessResult {
  const { status, stdout, stderr, error } = spawnSync(python, args, {
    cwd,
    input,
    env: { ...process.env, PYTHONUTF8: '1', PYTHONDONTWRITEBYTECODE: '1', PYTHONHASHSEED: '0' },
    maxBuffer: Infinity,
    timeout: TIME_LIMIT_MS,
  });
  if (error) throw error;
  return { status, stdout, stderr: stderr.toString() };
}

/**
 * Runs a Python file that reads JSON from standard input and prints JSON. Starting Python is the
 * slow part, so send all the cases at once.
 */
export function runReference(script: string, input: unknown, options?: PythonOptions): unknown {
  const result = runPython([script], { ...options, input: JSON.stringify(input) });
  if (result.status !== 0) throw new Error(`${script} failed:\n${result.stderr}`);
  return JSON.parse(result.stdout.toString());
}
