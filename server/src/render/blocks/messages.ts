/** The messages to and from the thread that compiles Plim's blocks, such as `-scss` and `-md`. */
import fs from 'node:fs';
import type { BlockResult } from '../../compiler/plim/blocks/types';
import type { BlockLanguage } from '../../compiler/plim/tree';

export interface BlockJob {
  readonly language: BlockLanguage;
  readonly source: string;
  /** Where imports are looked up. Without them, no file is read and no plug-in runs. */
  readonly folders?: readonly string[];
  readonly loopLimitMs?: number;
}

export interface CompiledBlock {
  readonly result: BlockResult;
  /** Each file that was read or looked for, and its `stampOf` at that time. */
  readonly files: ReadonlyMap<string, string>;
}

/** `started` comes once the language's library has loaded. */
export type WorkerMessage = 'started' | CompiledBlock;

/** A string that changes whenever the file does. It is empty if there is no such file. */
export function stampOf(path: string): string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : '';
  } catch {
    return '';
  }
}
