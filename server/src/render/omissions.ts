import type { Workspace } from '../analysis/workspace';
import { walk } from '../compiler/plim/walk';
import { baseName, extensionOf } from '../util/paths';
import type { Language } from '../project/settings';
import { withoutBlocks } from './template-compiler';

/**
 * The built-in engine leaves out Plim lines in a project's custom syntax. This gives a line of
 * warning for each of these templates that has some.
 */
export function omissionsIn(
  workspace: Workspace,
  paths: readonly string[],
  language?: Language,
): string {
  const plimPaths = paths.filter(
    (path) =>
      (language ?? workspace.project.languageOf(path)) === 'plim' && extensionOf(path) !== '.py',
  );
  return workspace
    .templatesAt(plimPaths)
    .flatMap((template) => {
      const { path, settings } = template;
      const plim = settings.customSyntax.length > 0 && withoutBlocks(template, { language }).plim;
      if (!plim) return [];
      const starts: number[] = [];
      walk(plim.tree, ({ kind, start }) => {
        if (kind === 'custom') starts.push(start);
      });
      if (starts[0] === undefined) return [];
      const place = `${baseName(path)}:${template.lines.positionAt(starts[0]).line + 1}`;
      const what = starts.length === 1 ? 'a line' : `${starts.length} lines`;
      return `${place}: left out ${what} of custom syntax. The project engine runs your parsers.\n`;
    })
    .join('');
}
