/**
 * Symbolic links give one file several paths. It is checked under each, since a relative `file=`
 * depends on the path, and is reported once.
 */
import { distinctBy, groupBy } from '../../util/lists';
import type { Project } from '../../project/project';
import { displayPath, type Diagnostic } from './outcome';

/** Groups paths by the file that they lead to, with the path to report first. */
export function pathsByFile(project: Project, paths: readonly string[]): string[][] {
  return [...groupBy(paths, (path) => project.realPath(path)).values()].map((same) => {
    if (same.length === 1) return same;
    const isShown = (path: string) => Number(project.canonicalPath(path) === path);
    return same.toSorted((one, other) => isShown(other) - isShown(one));
  });
}

/** The diagnostics of all these paths, with each file's once. */
export function oncePerFile(
  project: Project,
  files: readonly (readonly string[])[],
  diagnosticsOf: (path: string) => readonly Diagnostic[],
): Diagnostic[] {
  return files
    .map((paths) => ({ paths, shown: project.shownPath(paths[0] ?? '') }))
    .sort((one, other) => (one.shown < other.shown ? -1 : 1))
    .flatMap(({ paths, shown }) =>
      paths.length === 1 && paths[0] === shown
        ? diagnosticsOf(shown)
        : merged(paths.map(diagnosticsOf), displayPath(shown)),
    );
}

function merged(byPath: readonly (readonly Diagnostic[])[], file: string): Diagnostic[] {
  const keyOf = ({ line, column, code }: Diagnostic) => `${line}:${column} ${code}`;
  return [...groupBy(byPath.flat(), keyOf).values()]
    .flatMap((alike) => {
      const paths = distinctBy(alike, (each) => each.file).map((each) => each.file);
      const isGeneral = paths.length === byPath.length;
      const note = isGeneral || paths.includes(file) ? '' : ` (when loaded as ${paths.join(', ')})`;
      return (
        alike
          // To follow a hint that holds for one path only might break the others.
          .filter((each) => each.file === paths[0] && (isGeneral || each.severity !== 'hint'))
          .map((each) => ({ ...each, file, message: each.message + note }))
      );
    })
    .sort((one, other) => one.line - other.line || one.column - other.column);
}
