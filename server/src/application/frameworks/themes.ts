import type { FileSpan, Lookup } from '../../project/python-side';
import { baseName, childPath, nearestFirst, parentOf } from '../../util/paths';
import { UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { discoveredAt, type Framework } from './framework';

const DESCRIPTION = /(\.theme|\/theme\.(conf|ini|cfg|toml|ya?ml)|\/parent)$/;
const PARENT = /^(?:parent|inherits?|extends)[ \t]*[=:][ \t]*["']?([\w.-]+)/m;

interface Theme {
  readonly folder: string;
  readonly parent?: string;
  readonly location: FileSpan;
}

export function describesTheme(path: string): boolean {
  return DESCRIPTION.test(path);
}

/**
 * Themes as static site generators have them: a folder with `templates`, and a file that names the
 * theme to fall back on.
 */
export const themes: Framework = {
  discover(codebase) {
    const all = codebase.files
      .filter(describesTheme)
      .flatMap((path) => themeAt(path, codebase) ?? []);
    const parents = new Set(all.map(({ parent }) => parent));
    const lookups = all
      .filter(({ parent, folder }) => parent ?? parents.has(baseName(folder)))
      .map((theme): Lookup => ({
        origin: discoveredAt('Theme', theme.location),
        roots: chainOf(theme, all),
        language: 'mako',
        options: {},
        // A theme's description does not say that it uses Mako, so no extension is registered for
        // it.
        extensions: [],
      }));
    // A theme's templates are also in its children's lookups. Its own has the fewest roots, and
    // must win.
    return { lookups: lookups.sort((one, other) => one.roots.length - other.roots.length) };
  },
};

function themeAt(path: string, codebase: Codebase): Theme | undefined {
  const folder = parentOf(path);
  if (!codebase.isFolder(childPath(folder, 'templates'))) return undefined;
  const text = codebase.read(path) ?? '';
  const match = (baseName(path) === 'parent' ? /^([\w.-]+)/ : PARENT).exec(text);
  const span = { start: match?.index ?? 0, end: match ? match.index + match[0].length : 0 };
  return { folder, parent: match?.[1], location: { path, span } };
}

function chainOf(first: Theme, all: readonly Theme[]): string[] {
  const chain = new Set([first]);
  const roots: string[] = [];
  for (const { folder, parent } of chain) {
    roots.push(childPath(folder, 'templates'));
    if (!parent) break;
    const named = all.filter((theme) => baseName(theme.folder) === parent);
    const [nearest] = nearestFirst(
      folder,
      named.map((theme) => theme.folder),
    );
    const next = named.find((theme) => theme.folder === nearest);
    if (next) chain.add(next);
    else roots.push(UNKNOWN);
  }
  return roots;
}
