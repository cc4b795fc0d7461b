import { FILE_SIZE_LIMIT } from '../../project/documents';
import type { ContextLayer } from '../engine';
import { errorAt } from '../locator';
import { placeless, Refusal, RefusalType } from '../errors';
import type { Sources } from '../sources';
import { parseDataFile, type DataFile } from './data-file';
import { DataError } from './value';

/** Throws a `Refusal` for a file that cannot be read or has a mistake. */
export function readDataFile(sources: Sources, path: string): DataFile {
  const text = sources.data(path);
  if (!text) {
    const megabytes = FILE_SIZE_LIMIT / 1024 / 1024;
    const cause = sources.project.exists(path)
      ? `cannot be read, or is over ${megabytes} MB`
      : 'does not exist';
    throw new Refusal(placeless(RefusalType.unreadable, `The data file ${path} ${cause}.`));
  }
  try {
    return parseDataFile(path, text);
  } catch (diagnostic) {
    if (!(diagnostic instanceof DataError)) throw diagnostic;
    throw new Refusal(errorAt(RefusalType.data, diagnostic.message, path, diagnostic.span));
  }
}

/** A scenario wins over the common data of every file, so that a shared one works on every page. */
export function layersOf(files: readonly DataFile[], scenario?: string): ContextLayer[] {
  const chosen = scenario === undefined ? [] : files.flatMap((file) => file.layer(scenario) ?? []);
  return [...files.map((file) => file.common), ...chosen];
}
