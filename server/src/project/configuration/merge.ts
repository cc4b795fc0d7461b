/**
 * Merges the options from all sources into one template's settings, and tells where each came from.
 */
import { isAbsolute, resolvePath } from '../../util/paths';
import type { FileSpan } from '../python-side';
import type { Settings } from '../settings';
import { compilePattern, OPTION_KEYS, type ConfigurationOptions, type OptionKey } from './keys';

/** Where a setting came from. */
export interface Origin {
  readonly kind:
    'command-line' | 'configuration' | 'editor' | 'discovered' | 'inferred' | 'default';
  /** A few words for the user: `mako-plim.json`, `Pyramid`, `editor settings`. */
  readonly label: string;
  readonly location?: FileSpan;
}

/** Options from one source, with their paths made absolute. */
export interface Layer {
  readonly options: ConfigurationOptions;
  readonly origin: Origin;
}

export interface ExplainedSetting {
  readonly key: OptionKey;
  readonly value: NonNullable<ConfigurationOptions[OptionKey]>;
  readonly origin: Origin;
}

const DEFAULTS = {
  directories: [],
  defaultFilters: ['str'],
  bufferFilters: [],
  imports: [],
  strictUndefined: false,
  enableLoop: true,
  encodingErrors: 'strict',
  globals: [],
  rules: {},
  engine: 'builtin',
  customSyntax: [],
  customTags: [],
  static: {},
} satisfies ConfigurationOptions;

const DEFAULT_LAYER: Layer = { options: DEFAULTS, origin: { kind: 'default', label: 'default' } };

export function withAbsolutePaths(
  options: ConfigurationOptions,
  folder: string,
): ConfigurationOptions {
  const absolute = (path: string) => resolvePath(folder, path.replaceAll('\\', '/'));
  const result = { ...options };
  if (options.directories) result.directories = options.directories.map(absolute);
  if (options.static) {
    result.static = Object.fromEntries(
      Object.entries(options.static).map(([prefix, path]) => [prefix, absolute(path)]),
    );
  }
  // A bare name such as `python3` is a command to find on the PATH.
  if (options.python && /[\\/]/.test(options.python) && !isAbsolute(options.python)) {
    result.python = absolute(options.python);
  }
  return result;
}

/** For each key, the first layer that sets it wins. */
export function explainLayers(layers: readonly Layer[]): ExplainedSetting[] {
  return OPTION_KEYS.flatMap((key) => {
    const layer = [...layers, DEFAULT_LAYER].find(({ options }) => options[key] !== undefined);
    const value = layer?.options[key];
    return layer && value !== undefined ? [{ key, value, origin: layer.origin }] : [];
  });
}

export function mergeLayers(layers: readonly Layer[]): Settings {
  const winners = explainLayers(layers).filter(
    ({ key }) => !['mako', 'plim', 'exclude'].includes(key),
  );
  const options: ConfigurationOptions = Object.fromEntries(
    winners.map(({ key, value }) => [key, value]),
  );
  const customSyntax = (options.customSyntax ?? []).flatMap(
    (source) => compilePattern(source) ?? [],
  );
  return { ...DEFAULTS, ...options, customSyntax };
}
