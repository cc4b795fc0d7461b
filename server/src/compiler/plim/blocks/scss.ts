/**
 * Compiles Plim's `-scss` and `-sass` blocks with Sass, made to behave like pyScss, which Plim
 * uses.
 */
import type * as Css from '@csstools/css-tokenizer';
import type * as Sass from 'sass';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inOneScope, PYSCSS_FUNCTIONS, readAsPyScss } from './scss-dialect';
import type { BlockError, Imports, LanguageCompiler } from './types';

const IMPORT_EXTENSIONS = ['.scss', '.sass', '.css'];

export function loadScss(): LanguageCompiler {
  const sass = require('sass') as typeof Sass;
  const css = require('@csstools/css-tokenizer') as typeof Css;
  return (source, imports) => {
    const block = readAsPyScss(css, source);
    const sheets = [block];
    const prepare = (imported: string): string => {
      const sheet = readAsPyScss(css, imported);
      sheets.push(sheet);
      return sheet.text;
    };
    const unread = new UnreadImports();
    // The block always starts on the second line.
    const compile = (text: string): string =>
      sass.compileString(`${block.hasModules ? '' : PYSCSS_FUNCTIONS}\n${text}`, {
        style: block.isCompressed ? 'compressed' : 'expanded',
        charset: false,
        logger: sass.Logger.silent,
        importers: [imports ? fileImporter(imports, prepare) : unread],
      }).css;
    // A sheet with `!global` or modules was written for the scoping rules of Sass, not of pyScss.
    const isForSass = () => sheets.some((sheet) => sheet.hasGlobalFlag || sheet.hasModules);
    const compileInOneScope = (): string | undefined => {
      try {
        const compiled = isForSass() ? undefined : compile(inOneScope(block.text));
        return isForSass() ? undefined : compiled;
      } catch {
        // The block as it is written gives the better message.
        return undefined;
      }
    };
    try {
      return { html: `<style>${(compileInOneScope() ?? compile(block.text)).trim()}</style>` };
    } catch (error) {
      // What seems to be undefined may be defined in a file that was not read.
      if (unread.any) return { html: '<style></style>' };
      if (!(error instanceof sass.Exception)) throw error;
      return { error: errorOf(error) };
    }
  };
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
  // The block's stack frames are named "-" and count from 1, and we added one line above it.
  const frames = [...sassStack.matchAll(/^- (\d+):(\d+)/gm)];
  const [, line, column] = frames.find((frame) => frame[1] !== '1') ?? [];
  const path = span.url?.pathname ?? '';
  const file = decodeURIComponent(path.slice(path.lastIndexOf('/') + 1));
  const message = file ? `${sassMessage} (${file}, line ${span.start.line + 1})` : sassMessage;
  return line ? { message, line: Number(line) - 2, column: Number(column) - 1 } : { message };
}

/** Reads imports through `imports`, since Sass's loader does not say which files it tried. */
function fileImporter(
  imports: Imports,
  prepare: (source: string) => string,
): Sass.Importer<'sync'> {
  const texts = new Map<string, string>();
  return {
    canonicalize(url) {
      // Sass has already joined an import in a file to that file's address.
      const places = url.startsWith('file:')
        ? [new URL(url)]
        : imports.folders.map((folder) => new URL(url, pathToFileURL(`${folder}/`)));
      for (const file of places.filter(({ protocol }) => protocol === 'file:').flatMap(filesFor)) {
        const text = imports.read(fileURLToPath(file));
        if (text === undefined) continue;
        texts.set(file.href, text);
        return file;
      }
      return null;
    },
    load: ({ href }) => ({
      contents: prepare(texts.get(href) ?? ''),
      syntax: href.endsWith('.sass') ? 'indented' : href.endsWith('.css') ? 'css' : 'scss',
    }),
  };
}

/** `theme` stands for `theme.scss`, the partial `_theme.scss`, a folder's index and their like. */
function filesFor({ href }: URL): URL[] {
  const names = IMPORT_EXTENSIONS.some((extension) => href.endsWith(extension))
    ? [href]
    : [...IMPORT_EXTENSIONS.map((extension) => href + extension), `${href}/index.scss`];
  return names.flatMap((name) => [new URL(name), new URL(name.replace(/[^/]*$/, '_$&'))]);
}
