import type { Template } from '../analysis/template';
import { compileTemplate, type Compiled } from '../compiler/compile';
import { createBlockCompiler, untilLate } from '../compiler/plim/blocks/block-compiler';
import type { BlockOptions, CompileBlock } from '../compiler/plim/blocks/types';
import { parentOf } from '../project/paths';
import type { Language } from '../project/settings';

/** Departures from the way a template is usually read. */
export interface Reading {
  /** Every template is in this language, whatever its name says. */
  readonly language?: Language;
  /** Front matter is compiled as Plim itself would, rather than skipped. */
  readonly keepsFrontMatter?: boolean;
}

interface Entry {
  readonly language: Language;
  readonly frontMatter: boolean;
  readonly compiled: Compiled;
  readonly blocks: readonly { call: Parameters<CompileBlock>; result: string }[];
}

/** Compiles templates in full. Analysis leaves out the blocks of Plim, such as `-md` and `-scss`. */
export class TemplateCompiler {
  private readonly entries = new WeakMap<Template, Entry>();
  private readonly blockCompilers = new Map<string, CompileBlock>();

  constructor(private readonly options: BlockOptions) {}

  /** Gives the same object for as long as the result would be the same. */
  compile(template: Template, reading: Reading): Compiled {
    const { language = template.language } = reading;
    const frontMatter = !reading.keepsFrontMatter;
    if (language === 'mako' && template.language === 'mako') return template;
    const compile = this.blockCompilerFor(parentOf(template.path));
    const known = this.entries.get(template);
    // A block that imports a file can change while its template does not.
    const isCurrent =
      known?.language === language &&
      known.frontMatter === frontMatter &&
      known.blocks.every(({ call, result }) => JSON.stringify(compile(...call)) === result);
    if (isCurrent) return known.compiled;

    const blocks: Entry['blocks'][number][] = [];
    const compileBlock: CompileBlock = untilLate((...call) => {
      const result = compile(...call);
      blocks.push({ call, result: JSON.stringify(result) });
      return result;
    });
    const { enableLoop, customSyntax } = template.settings;
    const options = { enableLoop, customSyntax, compileBlock, frontMatter };
    const compiled = compileTemplate(template.text, language, options);
    this.entries.set(template, { language, frontMatter, compiled, blocks });
    return compiled;
  }

  private blockCompilerFor(folder: string): CompileBlock {
    const compile =
      this.blockCompilers.get(folder) ?? createBlockCompiler({ ...this.options, folder });
    this.blockCompilers.set(folder, compile);
    return compile;
  }
}
