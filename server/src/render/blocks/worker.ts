/** The thread that compiles Plim's blocks, such as `-scss` and `-md`, one at a time. */
import fs from 'node:fs';
import { resolve } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { compileBlock, compilerOf } from '../../compiler/plim/blocks/block-compiler';
import type { Imports } from '../../compiler/plim/blocks/types';
import { normalizePath } from '../../util/paths';
import { stampOf, type BlockJob, type WorkerMessage } from './messages';

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

function importsFrom(folders: readonly string[], files: Map<string, string>): Imports {
  const note = (given: string): string => {
    const path = normalizePath(resolve(given));
    const stamp = files.get(path) ?? stampOf(path);
    files.set(path, stamp);
    return stamp;
  };
  const read = (path: string) => (note(path) ? fs.readFileSync(path, 'utf8') : undefined);
  return { folders, note, read };
}

// What a Stylus plug-in prints must not get into the page, or into the language server's protocol.
process.stdout.write = process.stderr.write.bind(process.stderr);

parentPort?.on('message', ({ language, source, folders, loopLimitMs }: BlockJob) => {
  // Loading the library first keeps it out of the time that counts against the block.
  compilerOf(language);
  send('started');
  const files = new Map<string, string>();
  const imports = folders && importsFrom(folders, files);
  send({ result: compileBlock(language, source, { imports, loopLimitMs }), files });
});
