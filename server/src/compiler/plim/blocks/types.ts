import type { BlockLanguage } from '../tree';

/** Compiles the body of a block, without its indentation, to the HTML that takes its place. */
export type CompileBlock = (language: BlockLanguage, source: string) => BlockResult;

export type BlockResult = { readonly html: string } | { readonly error: BlockError };

export interface BlockError {
  readonly message: string;
  /** Counted from 0 in the block's source. Absent when the compiler does not say. */
  readonly line?: number;
  readonly column?: number;
  /** It was stopped. The template's other blocks had better not be tried, or the waits add up. */
  readonly isLate?: boolean;
}

export interface BlockOptions {
  /** Where imports are looked up: the template's own folder. */
  readonly folder?: string;
  /** When false, no file of the project is read and none of its code runs. */
  readonly trusted: boolean;
  /** For one block; ten seconds by default. */
  readonly timeLimitMs?: number;
  /** For a block whose loop looks as if it may never end; by default the same. */
  readonly loopLimitMs?: number;
}

export interface Compilation {
  readonly result: BlockResult;
  /** The result depends on files of the project, which may change while the block does not. */
  readonly readsProject?: boolean;
}

export type LanguageCompiler = (source: string, options: BlockOptions) => Compilation;
