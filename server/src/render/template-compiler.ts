import { isDeepStrictEqual } from 'node:util';
import type { Template } from '../analysis/template';
import { compileTemplate, type Compiled } from '../compiler/compile';
import { blocksIn } from '../compiler/plim/walk';
import { wasStopped, type BlockResult, type CompileBlock } from '../compiler/plim/blocks/types';
import { diagnosticOf } from '../compiler/plim/emit/block';
import type { CompileDiagnostic } from '../compiler/diagnostic';
import type { Language } from '../project/settings';
import { BlockThread } from './blocks/thread';

/** Departures from the way a template is usually read. */
export interface ReadOptions {
  /** Every template is in this language, whatever its name says. */
  readonly language?: Language;
  /** Front matter is compiled as Plim itself would, rather than skipped. */
  readonly keepsFrontMatter?: boolean;
  /**
   * A block that does not compile raises when it is reached, rather than fail the whole template.
   */
  readonly marksFailedBlocks?: boolean;
}

export interface FullTemplate {
  readonly compiled: Compiled;
  /** The files that its blocks read or looked for. */
  readonly imports: readonly string[];
  /** With `marksFailedBlocks`: why each block failed, by the offset of its keyword. */
  readonly failedBlocks?: ReadonlyMap<number, CompileDiagnostic>;
}

const SKIPPED: BlockResult = {
  error: { message: 'It was not compiled, because an earlier block was stopped.', isLate: true },
};

/**
 * Compiles templates in full. Analysis leaves out the blocks of Plim, such as `-md` and `-scss`.
 */
export class TemplateCompiler {
  private readonly thread = new BlockThread();
  private readonly last = new WeakMap<Template, { inputs: unknown; compiled: Compiled }>();

  /** Without `importFolders`, blocks read no file and run no plug-in. */
  constructor(
    private readonly importFolders?: (template: string) => readonly string[],
    private readonly loopLimitMs?: number,
  ) {}

  /**
   * Returns the same `compiled` object until the template or an import changes. Rejects only when
   * aborted.
   */
  async compile(
    template: Template,
    options: ReadOptions,
    signal?: AbortSignal,
  ): Promise<FullTemplate> {
    const bare = withoutBlocks(template, options);
    const blocks = bare.plim ? blocksIn(bare.plim.tree) : [];
    if (blocks.length === 0) return { compiled: bare, imports: [] };

    const { loopLimitMs } = this;
    const folders = this.importFolders?.(template.path);
    const results = new Map<string, BlockResult>();
    const imports = new Set<string>();
    const failedBlocks = new Map<number, CompileDiagnostic>();
    let isLate = false;
    for (const block of blocks) {
      const job = { language: block.language, source: block.body.text, folders, loopLimitMs };
      const done = isLate ? undefined : await this.thread.compile(job, { signal });
      let result: BlockResult = done?.result ?? SKIPPED;
      for (const path of done?.files.keys() ?? []) imports.add(path);
      isLate = wasStopped(result);
      if ('error' in result && options.marksFailedBlocks) {
        const diagnostic = diagnosticOf(block, result.error);
        failedBlocks.set(block.keyword.start, diagnostic);
        result = { html: raising(diagnostic.exception) };
      }
      const key = `${job.language}\n${job.source}`;
      if (!results.has(key)) results.set(key, result);
    }

    // A block that imports a file can change while its template does not.
    const inputs = [options.language, options.keepsFrontMatter, results];
    let known = this.last.get(template);
    if (!known || !isDeepStrictEqual(known.inputs, inputs)) {
      const compileBlock: CompileBlock = (language, source) =>
        results.get(`${language}\n${source}`) ?? SKIPPED;
      known = { inputs, compiled: compileAs(template, options, compileBlock) };
      this.last.set(template, known);
    }
    return { compiled: known.compiled, imports: [...imports], failedBlocks };
  }

  dispose(): void {
    this.thread.dispose();
  }
}

/** The template as analysis sees it: of a Plim block such as `-scss`, only each `${…}` is kept. */
export function withoutBlocks(template: Template, options: ReadOptions): Compiled {
  const { language = template.language, keepsFrontMatter } = options;
  const isUsual = language === template.language && (language === 'mako' || !keepsFrontMatter);
  return isUsual ? template : compileAs(template, options);
}

function compileAs(
  template: Template,
  options: ReadOptions,
  compileBlock?: CompileBlock,
): Compiled {
  const { enableLoop, customSyntax } = template.settings;
  const frontMatter = !options.keepsFrontMatter;
  const settings = { enableLoop, customSyntax, compileBlock, frontMatter };
  return compileTemplate(template.text, options.language ?? template.language, settings);
}

/** Mako that raises an exception of this name, even if the template shadows Python's built-ins. */
function raising(exception: string): string {
  return `<% import builtins as __builtin; raise __builtin.type("${exception}", (__builtin.Exception,), {}) %>`;
}
