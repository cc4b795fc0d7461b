import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Sass from 'sass';
import type { Imports } from './types';

const EXTENSIONS = ['.scss', '.sass', '.css'];

/** Sass's own loader would not tell which files it read before it failed, or which it missed. */
export function fileImporter(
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
  const names = EXTENSIONS.some((extension) => href.endsWith(extension))
    ? [href]
    : [...EXTENSIONS.map((extension) => href + extension), `${href}/index.scss`];
  return names.flatMap((name) => [new URL(name), new URL(name.replace(/[^/]*$/, '_$&'))]);
}
