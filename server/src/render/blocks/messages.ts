/** What passes between a `BlockThread` and its worker. */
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
