import type { Span } from '../../util/span';
import type { Project } from '../../project/project';
import { parseDataFile } from './data-file';
import { isDataFile } from './locations';
import { DataError } from './value';

/** What is wrong with a JSON or YAML data file. Nothing runs, so this needs no trust. */
export function dataFileDiagnostics(
  project: Project,
  path: string,
): { message: string; span: Span }[] {
  const text = isDataFile(project, path) ? project.readData(path) : undefined;
  try {
    if (text) parseDataFile(path, text);
    return [];
  } catch (diagnostic) {
    if (!(diagnostic instanceof DataError)) throw diagnostic;
    return [{ message: diagnostic.message, span: diagnostic.span }];
  }
}
