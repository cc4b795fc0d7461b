import type * as Sass from 'sass';
import { fileImporter } from './scss-imports';
import type { BlockError, LanguageCompiler } from './types';

/** A directive of pyScss, which Plim uses. */
const OPTION = /(?<=^|[\s;{}])@option\b[^;\n]*;?/g;
const COMPRESSED = /compress\s*(?::\s*(?:yes|y|true|t|on|1)\b|[;,]|$)|style\s*:\s*compressed/i;

export function loadScss(): LanguageCompiler {
  const sass = require('sass') as typeof Sass;
  return (source, imports) => {
    const unread = new UnreadImports();
    const isCompressed = source.match(OPTION)?.some((option) => COMPRESSED.test(option));
    try {
      const { css } = sass.compileString(withoutOptions(source), {
        style: isCompressed ? 'compressed' : 'expanded',
        charset: false,
        logger: sass.Logger.silent,
        importers: [imports ? fileImporter(imports, withoutOptions) : unread],
      });
      return { html: `<style>${css.trim()}</style>` };
    } catch (error) {
      // What seems to be undefined may be defined in a file that was not read.
      if (unread.any) return { html: '<style></style>' };
      if (!(error instanceof sass.Exception)) throw error;
      return { error: errorOf(error) };
    }
  };
}

function withoutOptions(source: string): string {
  return source.replace(OPTION, (option) => ' '.repeat(option.length));
}

/** Answers every import with an empty style sheet. */
class UnreadImports implements Sass.Importer<'sync'> {
  any = false;

  readonly canonicalize = (url: string): URL => {
    this.any = true;
    return new URL(`unread:${encodeURIComponent(url)}`);
  };

  readonly load = (): Sass.ImporterResult => ({ contents: '', syntax: 'scss' });
}

function errorOf({ sassMessage, sassStack, span }: Sass.Exception): BlockError {
  if (!span.url) return { message: sassMessage, line: span.start.line, column: span.start.column };
  // The fault is in an imported file; the block's own frames are named "-".
  const [, line, column] = /^- (\d+):(\d+)/m.exec(sassStack) ?? [];
  const file = decodeURIComponent(span.url.pathname.slice(span.url.pathname.lastIndexOf('/') + 1));
  const message = `${sassMessage} (${file}, line ${span.start.line + 1})`;
  return line ? { message, line: Number(line) - 1, column: Number(column) - 1 } : { message };
}
