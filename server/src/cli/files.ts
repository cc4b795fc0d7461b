/** Reads and writes the files that are named on the command line. */
import fs from 'node:fs';
import { resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { FILE_SIZE_LIMIT } from '../project/documents';
import { normalizePath } from '../util/paths';
import { usageFailure } from './failure';

export const STANDARD_INPUT = '-';

export interface Input {
  readonly path: string;
  /** What came through a pipe, which cannot be read a second time. */
  readonly bytes?: Uint8Array;
}

export function absolutePath(path: string): string {
  return normalizePath(resolve(path));
}

export async function openInput(name: string): Promise<Input> {
  try {
    if (name === STANDARD_INPUT) {
      return { path: absolutePath('<stdin>'), bytes: await readAll(process.stdin) };
    }
    const path = absolutePath(name);
    fs.accessSync(name, fs.constants.R_OK);
    if (fs.statSync(name).isFile()) return { path };
    return { path, bytes: await readAll(fs.createReadStream(name)) };
  } catch (error) {
    throw usageFailure(`cannot read ${name}: ${causeOf(error)}`);
  }
}

export function checkFolder(name: string): string {
  const isFolder = fs.existsSync(name) && fs.statSync(name).isDirectory();
  if (!isFolder) throw usageFailure(`${name} is not a folder`);
  return absolutePath(name);
}

/** Writes to `file`, or else to standard output. `source` is the template, which must survive. */
export function writeOutput(content: Uint8Array, file: string | undefined, source: string): void {
  if (file === undefined) {
    // A reader such as `head` may leave early.
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
    process.stdout.write(content);
    return;
  }
  if (isSameFile(file, source)) throw usageFailure(`writing ${file} would overwrite the template`);
  try {
    fs.writeFileSync(file, content);
  } catch (error) {
    throw usageFailure(`cannot write ${file}: ${causeOf(error)}`);
  }
}

/** Compares inodes, since names can differ in case, or be symbolic or hard links. */
function isSameFile(...paths: [string, string]): boolean {
  if (!paths.every(fs.existsSync)) return false;
  const [one, other] = paths.map((path) => {
    const { dev, ino } = fs.statSync(path, { bigint: true });
    // Some network drives give every file the inode 0.
    return ino === 0n ? fs.realpathSync.native(path) : `${dev} ${ino}`;
  });
  return one === other;
}

async function readAll(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > FILE_SIZE_LIMIT) throw new Error(`it is over ${FILE_SIZE_LIMIT / 1024 / 1024} MB`);
  }
  return Buffer.concat(chunks);
}

export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
