/** Compiles Plim's blocks in other languages, such as `-md` and `-scss`, to HTML. */
import { Script } from 'node:vm';
import type { BlockLanguage } from '../tree';
import { loadCoffee } from './coffee';
import { loadMarkdown } from './markdown';
import { loadRest } from './rest';
import { loadScss } from './scss';
import { loadStylus } from './stylus';
import type { BlockOptions, BlockResult, LanguageCompiler } from './types';

const LOADERS: Readonly<Record<BlockLanguage, () => LanguageCompiler>> = {
  coffee: loadCoffee,
  markdown: loadMarkdown,
  rest: loadRest,
  scss: loadScss,
  stylus: loadStylus,
};

/** The time limit in the editor and in `check` for a block whose loop may never end. */
export const LOOP_LIMIT_MS = 2000;

const DEFAULT_TIME_LIMIT_MS = 10_000;
const MAY_NOT_END = /@while\b|\bfor\b.{0,200}\d{5}/;

const compilers: Partial<Record<BlockLanguage, LanguageCompiler>> = {};

/** The first call for a language loads its library, which can take a second. */
export function compilerOf(language: BlockLanguage): LanguageCompiler {
  return (compilers[language] ??= LOADERS[language]());
}

/** Sass and Stylus have loops. A script's timeout is the only way to stop synchronous code. */
export function compileBlock(
  language: BlockLanguage,
  source: string,
  { imports, timeLimitMs = DEFAULT_TIME_LIMIT_MS, loopLimitMs = timeLimitMs }: BlockOptions = {},
): BlockResult {
  const compile = compilerOf(language);
  const timeout = MAY_NOT_END.test(source) ? loopLimitMs : timeLimitMs;
  const run = () => compile(source, imports);
  try {
    return new Script('run()').runInNewContext({ run }, { timeout }) as BlockResult;
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    const tooSlow = `Compiling took more than ${timeout / 1000} s. Look for a loop that never ends.`;
    const isLate = code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    return { error: { message: isLate ? tooSlow : message, isLate } };
  }
}
