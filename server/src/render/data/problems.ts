import type { Span } from '../../compiler/span';
import type { Project } from '../../project/project';
import { parseDataFile } from './data-file';
import { isDataFile } from './locations';
import { DataFault } from './value';

/** What is wrong with a JSON or YAML data file. Nothing runs, so this needs no trust. */
export function dataFileProblems(
  project: Project,
  path: string,
): { message: string; span: Span }[] {
  const text = isDataFile(project, path) ? project.readData(path) : undefined;
  try {
    if (text) parseDataFile(path, text);
    return [];
  } catch (fault) {
    if (!(fault instanceof DataFault)) throw fault;
    return [{ message: fault.message, span: fault.span }];
  }
}
