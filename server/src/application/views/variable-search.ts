import { once, remember } from '../../util/memo';
import type { SourceFiles } from '../discovery/source-files';
import type { PassedVariable, RenderCall } from '../frameworks/framework';
import { excerptOf } from '../python/excerpt';
import { PythonFile, type Importer } from '../python/file';
import { fileNamesIn } from '../python/file-names';
import { renderingsIn } from './render-calls';

const NO_IMPORTS: Importer = { load: () => undefined, nameOf: () => '' };
/** A function that names a template, or serves one that its class names. */
const RENDERS = /\.[a-z]\w*["']|get_context|view_config/;
const REGISTERS = /add_(view|panel)\(/;

interface Searched {
  readonly fileNames: readonly string[];
  readonly renderings: () => RenderCall[];
}

/**
 * Finds renderings that pass one of a few names, and parses only the functions that show both such
 * a name and a template's. That misses a dictionary that is built elsewhere.
 */
export class PassingSearch {
  private readonly passes: RegExp;
  private readonly mentions: RegExp;
  private readonly files = new Map<string, Searched>();
  private last?: { path: string; excerpt: string };

  constructor(
    private readonly sources: SourceFiles,
    private readonly names: readonly string[],
  ) {
    const name = `(?:${names.filter((each) => /^[\p{L}\d_]+$/u.test(each)).join('|')})`;
    const asKey = `["']${name}["']\\s*(?::|\\]\\s*=[^=])|setdefault\\(["']${name}["']`;
    this.passes = new RegExp(`${asKey}|[(,]\\s*${name} ?=[^=]|locals\\(\\)`);
    this.mentions = new RegExp(`\\b${name}\\b`);
  }

  /** Those in one file, if any of them can be of a template with this file name. */
  renderings(path: string, fileName: string): RenderCall[] {
    const file = remember(this.files, path, () => ({
      fileNames: fileNamesIn(this.excerpt(path)),
      renderings: once(() => this.search(path)),
    }));
    return file.fileNames.includes(fileName) ? file.renderings() : [];
  }

  private search(path: string): RenderCall[] {
    return renderingsIn(new PythonFile(path, this.excerpt(path), NO_IMPORTS)).flatMap(
      (rendering) => {
        const passed = rendering.variables();
        return passed.some(({ name }) => this.names.includes(name))
          ? withVariables(rendering, passed)
          : [];
      },
    );
  }

  /** The last one is kept, as a search often follows at once. */
  private excerpt(path: string): string {
    if (this.last?.path === path) return this.last.excerpt;
    const text = this.sources.text(path);
    const isOfInterest = (code: string): boolean =>
      REGISTERS.test(code) ||
      (this.passes.test(code) && this.mentions.test(code) && RENDERS.test(code));
    const excerpt = this.passes.test(text) ? excerptOf(text, isOfInterest) : '';
    this.last = { path, excerpt };
    return excerpt;
  }
}

/** Made out here, so that it has no hold on the parsed file. */
function withVariables(rendering: RenderCall, variables: PassedVariable[]): RenderCall {
  return { ...rendering, variables: () => variables };
}
