import { Script } from 'node:vm';
import type { BlockLanguage } from '../tree';
import { loadCoffee } from './coffee';
import { loadMarkdown } from './markdown';
import { loadRest } from './rest';
import { loadScss } from './scss';
import { loadStylus } from './stylus';
import type {
  BlockOptions,
  BlockResult,
  Compilation,
  CompileBlock,
  LanguageCompiler,
} from './types';

const LOADERS: Readonly<Record<BlockLanguage, () => LanguageCompiler>> = {
  coffee: loadCoffee,
  markdown: loadMarkdown,
  rest: loadRest,
  scss: loadScss,
  stylus: loadStylus,
};

/** What a server or `check` grants a loop that may never end, since all else waits meanwhile. */
export const LOOP_LIMIT_MS = 2000;

const CACHED_BLOCKS = 200;
const DEFAULT_TIME_LIMIT_MS = 10_000;
const MAY_NOT_END = /@while\b|\bfor\b.{0,200}\d{5}/;

/** Makes the `compileBlock` of `compilePlim`. Keep it: it remembers the blocks it compiled last. */
export function createBlockCompiler(options: BlockOptions): CompileBlock {
  const compilers: Partial<Record<BlockLanguage, LanguageCompiler>> = {};
  const cache = new Map<string, BlockResult>();
  return (language, source) => {
    const key = `${language}\n${source}`;
    const cached = cache.get(key);
    const { result, readsProject }: Compilation = cached
      ? { result: cached }
      : compileInTime((compilers[language] ??= LOADERS[language]()), source, options);
    // A map keeps the order of insertion, so its first key is the least recently used.
    cache.delete(key);
    if (!readsProject) cache.set(key, result);
    const [oldest = key] = cache.keys();
    if (cache.size > CACHED_BLOCKS) cache.delete(oldest);
    return result;
  };
}

/** For the blocks of one template: once one has run out of time, the rest compile to nothing. */
export function untilLate(compile: CompileBlock): CompileBlock {
  let isLate = false;
  return (language, source) => {
    const result = isLate ? { html: '' } : compile(language, source);
    isLate ||= 'error' in result && result.error.isLate === true;
    return result;
  };
}

/** Sass and Stylus have loops. A script's timeout is the only way to stop synchronous code. */
function compileInTime(
  compile: LanguageCompiler,
  source: string,
  options: BlockOptions,
): Compilation {
  const { timeLimitMs = DEFAULT_TIME_LIMIT_MS, loopLimitMs = timeLimitMs } = options;
  const timeout = MAY_NOT_END.test(source) ? loopLimitMs : timeLimitMs;
  const run = () => compile(source, options);
  try {
    return new Script('run()').runInNewContext({ run }, { timeout }) as Compilation;
  } catch (error) {
    const { code, message } = error as { code?: string; message: string };
    const tooSlow = `Compiling took more than ${timeout / 1000} s. Look for a loop that never ends.`;
    const isLate = code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    return { result: { error: { message: isLate ? tooSlow : message, isLate } } };
  }
}
