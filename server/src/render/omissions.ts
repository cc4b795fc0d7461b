import type { Workspace } from '../analysis/workspace';
import { walk } from '../compiler/plim/walk';
import { baseName } from '../project/paths';

/** A note for each of these templates that has lines which only the project's own parsers can compile. */
export function omissionsIn(workspace: Workspace, paths: readonly string[]): string {
  const plimPaths = paths.filter((path) => workspace.project.languageOf(path) === 'plim');
  return workspace
    .templatesAt(plimPaths)
    .flatMap(({ path, plim, settings, lines }) => {
      if (!plim || settings.customSyntax.length === 0) return [];
      const starts: number[] = [];
      walk(plim.tree, ({ kind, start }) => {
        if (kind === 'custom') starts.push(start);
      });
      if (starts[0] === undefined) return [];
      const place = `${baseName(path)}:${lines.positionAt(starts[0]).line + 1}`;
      const what = starts.length === 1 ? 'a line' : `${starts.length} lines`;
      return `${place}: left out ${what} of custom syntax. The project engine runs your parsers.\n`;
    })
    .join('');
}
