/** Gathers the options that the user has set for a file, and matches files against their globs. */
import type picomatch from 'picomatch';
import { matchesAtStart } from '../../util/bounded-regexp/match';
import { remember } from '../../util/memo';
import {
  baseName,
  isInside,
  nearestFirst,
  parentOf,
  relativePath,
  resolvePath,
} from '../../util/paths';
import { span } from '../../util/span';
import type { Configurations } from './configurations';
import type { ConfigurationOptions } from './keys';
import { withAbsolutePaths, type Layer } from './merge';
import { isTable, validateOptions } from './validate';

export type GlobKey = 'mako' | 'plim' | 'exclude';

/** Options from one source, with the folder that their globs are relative to. */
interface AnchoredLayer extends Layer {
  readonly folder: string;
}

/**
 * The options that the user has set: on the command line, in a configuration file, or in the
 * editor.
 */
export class StatedOptions {
  folders: readonly string[] = [];
  private editor: ConfigurationOptions = {};
  private readonly byFolder = new Map<string, readonly AnchoredLayer[]>();
  private readonly matchers = new Map<string, (path: string) => boolean>();

  constructor(
    readonly configurations: Configurations,
    private readonly overrides: ConfigurationOptions = {},
  ) {}

  setEditorSettings(settings: unknown): void {
    this.editor = validateOptions(isTable(settings) ? settings : {}).options;
  }

  /** The innermost workspace folder around `path`. */
  workspaceOf(path: string): string | undefined {
    return nearestFirst(
      path,
      this.folders.filter((folder) => isInside(folder, path)),
    )[0];
  }

  /** The options that apply to a file, by source, in order of precedence. */
  layersOf(path: string): readonly AnchoredLayer[] {
    return remember(this.byFolder, parentOf(path), () => {
      const folder = this.workspaceOf(path) ?? parentOf(path);
      return [
        anchored(this.overrides, folder, { kind: 'command-line', label: 'the command line' }),
        ...this.configured(path),
        anchored(this.editor, folder, { kind: 'editor', label: 'editor settings' }),
      ];
    });
  }

  matches(key: GlobKey, path: string): boolean {
    const layer = this.layersOf(path).find(({ options }) => options[key]);
    const globs = layer?.options[key];
    if (!layer || !globs?.length) return false;
    const { folder } = layer;
    const matcher = remember(this.matchers, `${key}\0${layer.origin.kind}\0${folder}`, () => {
      const relative = (glob: string) => relativePath(folder, resolvePath(folder, glob));
      const written = (isNegated: boolean) =>
        globs
          .filter((glob) => glob.startsWith('!') === isNegated)
          .map((glob) => relative(glob.slice(isNegated ? 1 : 0).replaceAll('\\', '/')) || '**')
          // A folder stands for all that it holds.
          .flatMap((glob) => (key === 'exclude' || isNegated ? [glob, `${glob}/**`] : glob))
          .map(globMatcher);
      const [taken, spared] = [written(false), written(true)];
      return (name: string) =>
        taken.some((fits) => fits(name)) && !spared.some((fits) => fits(name));
    });
    return matcher(relativePath(folder, path));
  }

  clear(): void {
    this.configurations.clear();
    this.byFolder.clear();
    this.matchers.clear();
  }

  private configured(path: string): AnchoredLayer[] {
    const configuration = this.configurations.governing(path);
    if (!configuration) return [];
    const location = { path: configuration.path, span: span(0, 0) };
    const origin = { kind: 'configuration', label: baseName(location.path), location } as const;
    return [anchored(configuration.options, parentOf(location.path), origin)];
  }
}

function anchored(
  options: ConfigurationOptions,
  folder: string,
  origin: Layer['origin'],
): AnchoredLayer {
  return { options: withAbsolutePaths(options, folder), folder, origin };
}

/**
 * A native RegExp is far quicker on an everyday glob, but each wildcard multiplies its worst time.
 * Globs with more wildcards than this get a matcher that cannot hang.
 */
const MAX_PLAIN_WILDCARDS = 3;

/** Tells whether a relative path fits a glob. */
export function globMatcher(glob: string): (path: string) => boolean {
  const compile = require('picomatch') as typeof picomatch;
  const options = { dot: true };
  // A `/**` at the end never fails, so it costs nothing.
  const wildcards = glob.replace(/\/\*\*$/, '').match(/\*+|\{/g)?.length ?? 0;
  if (wildcards <= MAX_PLAIN_WILDCARDS && !/[(+]/.test(glob)) {
    const isMatch = compile(glob, options);
    return (path) => isMatch(path);
  }
  const pattern = compile.makeRe(glob, options);
  return (path) => path === glob || matchesAtStart(pattern, path) === true;
}
