/** A quick search for the views that pass certain variables. */
import { once, remember } from '../../util/memo';
import type { SourceFiles } from '../discovery/source-files';
import type { PassedVariable, RenderCall } from '../frameworks/framework';
import { excerptOf } from '../python/excerpt';
import { PythonFile, type Importer } from '../python/file';
import { fileNamesIn } from '../python/file-names';
import { renderCallsIn } from './render-calls';

const NO_IMPORTS: Importer = { load: () => undefined, nameOf: () => '' };
/**
 * Matches a function that names a template, or that supplies the context of its class's template.
 */
const RENDERS = /\.[a-z]\w*["']|get_context|view_config/;
const REGISTERS = /add_(view|panel)\(/;

interface Searched {
  readonly fileNames: readonly string[];
  readonly renderCalls: () => RenderCall[];
}

/**
 * Finds render calls that pass one of a few names, and parses only the functions that show both such
 * a name and a template's. That misses a dictionary that is built elsewhere.
 */
export class VariableSearch {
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

  /** The matching render calls in one Python file, if it mentions this template's file name. */
  renderCalls(path: string, fileName: string): RenderCall[] {
    const file = remember(this.files, path, () => ({
      fileNames: fileNamesIn(this.excerpt(path)),
      renderCalls: once(() => this.search(path)),
    }));
    return file.fileNames.includes(fileName) ? file.renderCalls() : [];
  }

  private search(path: string): RenderCall[] {
    return renderCallsIn(new PythonFile(path, this.excerpt(path), NO_IMPORTS)).flatMap(
      (renderCall) => {
        const passed = renderCall.variables();
        return passed.some(({ name }) => this.names.includes(name))
          ? withVariables(renderCall, passed)
          : [];
      },
    );
  }

  /**
   * The file's text without the functions that cannot match. The last result is kept, since it is
   * often needed twice.
   */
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

/**
 * The closure is made in a function of its own, so that it does not keep the parsed file in memory.
 */
function withVariables(renderCall: RenderCall, variables: PassedVariable[]): RenderCall {
  const { template, isWrittenOut, lookup } = renderCall;
  return { template, isWrittenOut, lookup, variables: () => variables };
}
