/**
 * The interface to the compilers of Plim's blocks in other languages, such as `-md` and `-scss`.
 */
import type { BlockLanguage } from '../tree';

/** Compiles the body of a block, without its indentation, to the HTML that takes its place. */
export type CompileBlock = (language: BlockLanguage, source: string) => BlockResult;

/** Gives nothing for a block that has not been compiled yet. */
export type KnownBlock = (language: BlockLanguage, source: string) => BlockResult | undefined;

export type BlockResult = { readonly html: string } | { readonly error: BlockError };

export interface BlockError {
  readonly message: string;
  /** Counted from 0 in the block's source. Absent when the compiler does not say. */
  readonly line?: number;
  readonly column?: number;
  /** The block hit its time limit. Callers should skip the template's other blocks. */
  readonly isLate?: boolean;
}

export function wasStopped(result: BlockResult): boolean {
  return 'error' in result && result.error.isLate === true;
}

export interface BlockOptions {
  /** Access to the project's files. If absent, no file is read and no project code runs. */
  readonly imports?: Imports;
  /** For one block; ten seconds by default. */
  readonly timeLimitMs?: number;
  /** For a block whose loop looks as if it may never end; by default the same. */
  readonly loopLimitMs?: number;
}

/** How a block reaches the files of the project. */
export interface Imports {
  /** Where imports are looked up, in order. */
  readonly folders: readonly string[];
  /** Gives nothing if there is no such file. */
  read(path: string): string | undefined;
  /** Called with each file that a library looks for by itself, whether or not it exists. */
  note(path: string): void;
}

export type LanguageCompiler = (source: string, imports?: Imports) => BlockResult;
