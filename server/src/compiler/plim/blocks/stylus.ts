/** Compiles Plim's `-stylus` blocks to a `<style>` element. */
import { guardedEvaluator } from './stylus-guard';
import type { Nib, Stylus } from './stylus-library';
import type { BlockError, Imports, LanguageCompiler } from './types';

const BLOCK_NAME = 'plim-block';
const PLACE_IN_BLOCK = new RegExp(`${BLOCK_NAME}:(\\d+):(\\d+)`);
const ABSOLUTE = /^(?:[a-z]:)?[\\/]/i;

export function loadStylus(): LanguageCompiler {
  const stylus = require('stylus') as Stylus;
  const nib = require('nib') as Nib;
  let current: Imports | undefined;
  findPlainPaths(stylus);
  watchSearches(stylus, (path) => current?.note(path));
  return (source, imports) => {
    current = imports;
    const project = { wanted: false };
    const Evaluator = guardedEvaluator(stylus, nib, () => {
      project.wanted = true;
      return imports !== undefined;
    });
    // Stylus searches the file's folder first, so a block that may read nothing lives in nib's.
    const [first = nib.path, ...others] = imports?.folders ?? [];
    const place = { filename: `${first}/${BLOCK_NAME}`, paths: others.reverse() };
    try {
      // Stylus's own cache would keep every version of the block that was ever typed.
      const css = stylus.render(source, { ...place, use: [nib()], cache: false, Evaluator });
      return { html: `<style>${css.trim()}</style>` };
    } catch (error) {
      // What seems to be wrong may be defined in a file that was not read.
      if (project.wanted && !imports) return { html: '<style></style>' };
      return { error: errorOf(error as Error) };
    }
  };
}

/** Stylus reads files by itself. This reports each file that it found or looked for. */
function watchSearches({ utils }: Stylus, note: (path: string) => void): void {
  const { find, lookup } = utils;
  const notePlaces = (name: string, folders: readonly string[]): void => {
    if (ABSOLUTE.test(name)) note(name);
    else for (const folder of folders) note(`${folder}/${name}`);
  };
  utils.find = (name, folders, ignored) => {
    notePlaces(name, folders);
    const found = find(name, folders, ignored);
    found?.forEach(note);
    return found;
  };
  utils.lookup = (name, folders, ignored) => {
    notePlaces(name, folders);
    return lookup(name, folders, ignored);
  };
}

/** On Windows, Stylus finds its imports as `//?/C:/…`, and Node cannot load a plug-in from there. */
function findPlainPaths({ utils }: Stylus): void {
  const { find } = utils;
  utils.find = (...args) =>
    find(...args)?.map((path) => path.replace(/^\/\/\?\/UNC\//, '//').replace(/^\/\/\?\//, ''));
}

/** Stylus reports a place, an excerpt, an empty line, the message, and then its call stack. */
function errorOf({ message: report }: Error): BlockError {
  const [place = ''] = report.split('\n');
  const [message = report] = report
    .slice(report.indexOf('\n\n') + 1)
    .trim()
    .split('\n');
  const [, line, column] = PLACE_IN_BLOCK.exec(report) ?? [];
  const file = PLACE_IN_BLOCK.test(place) ? '' : ` (${place.split(/[\\/]/).at(-1) ?? place})`;
  return line
    ? { message: message + file, line: Number(line) - 1, column: Number(column) - 1 }
    : { message: message + file };
}
