import { guardedEvaluator } from './stylus-guard';
import type { Nib, Stylus } from './stylus-library';
import type { BlockError, LanguageCompiler } from './types';

const BLOCK_NAME = 'plim-block';
const PLACE_IN_BLOCK = new RegExp(`${BLOCK_NAME}:(\\d+):(\\d+)`);

export function loadStylus(): LanguageCompiler {
  const stylus = require('stylus') as Stylus;
  const nib = require('nib') as Nib;
  findPlainPaths(stylus);
  return (source, { folder, trusted }) => {
    const project = { wanted: false };
    const Evaluator = guardedEvaluator(stylus, nib, () => {
      project.wanted = true;
      return trusted;
    });
    // Stylus searches the file's folder, so a block that is not trusted lives in nib's.
    const filename = `${trusted && folder ? folder : nib.path}/${BLOCK_NAME}`;
    try {
      // Stylus's own cache would keep every version of the block that was ever typed.
      const css = stylus.render(source, { filename, use: [nib()], cache: false, Evaluator });
      return {
        result: { html: `<style>${css.trim()}</style>` },
        readsProject: trusted && project.wanted,
      };
    } catch (error) {
      // What seems to be wrong may be defined in a file that was not read.
      if (project.wanted && !trusted) return { result: { html: '<style></style>' } };
      return { result: { error: errorOf(error as Error) }, readsProject: project.wanted };
    }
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
