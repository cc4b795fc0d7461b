import type { ConfigurationOptions } from '../../project/configuration/keys';
import type { Layer } from '../../project/configuration/merge';
import type { AssetOverride, FileSpan, Lookup } from '../../project/python-side';
import { distinct, groupBy } from '../../util/lists';
import { hasKnownName, ifKnown, isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf } from '../python/calls';
import { choose } from '../python/evaluation';
import { locationOf, type PythonFile } from '../python/file';
import { patternOf, stringOf } from '../python/strings';
import { anyOf, discoveredAt, everyRoot, type Framework } from './framework';
import { validEncoding } from './lookup-arguments';
import { namedPreprocessing, preprocessing } from './plim';
import { ADDS_TO_REQUEST, GIVES_NAMES, pyramidNames } from './pyramid-names';
import { CONFIGURES_ROUTES, pyramidRouter } from './pyramid-routes';
import {
  additionsTo,
  pyramidSettings,
  SETS_OPTION,
  valueInCode,
  type Setting,
} from './pyramid-settings';

const USES_MAKO = anyOf(
  // pyramid_mako counts where it is included, imported or required, but not where a comment
  // mentions it.
  /pyramid[_-]mako(?<=(?:["']|import |from |\n[ \t]*|includes *=[^\n]*)pyramid.mako)/,
  /plim\.adapters\.pyramid_renderer|add_(mako|plim)_renderer|\bmako\.directories/,
  /renderer\s*=\s*["'][^"'\n]*\.(mako?|plim)["']/,
);
const PREFIX = 'mako.';

/** Finds how a Pyramid application sets up pyramid_mako, or Plim's adapter for it. */
export const pyramid: Framework = {
  prefilter: anyOf(USES_MAKO, SETS_OPTION, GIVES_NAMES, /override_asset|add_static_view/),
  detailPrefilter: anyOf(ADDS_TO_REQUEST, CONFIGURES_ROUTES),
  discover(codebase) {
    const [evidence] = codebase.sources(USES_MAKO);
    if (!evidence) return {};
    const renderers = renderersOf(codebase, evidence.locate(USES_MAKO));
    const settings = pyramidSettings(codebase, [...new Set(renderers.map(({ prefix }) => prefix))]);
    return {
      lookups: renderers.flatMap((renderer) => lookupsOf(renderer, settings, codebase)),
      overrides: codebase
        .python(/override_asset/)
        .flatMap(overridesIn)
        .reverse(),
      layers: staticViews(codebase),
      router: pyramidRouter(codebase.detailed()),
    };
  },
};

interface Renderer {
  readonly extensions: string[];
  readonly prefix: string;
  readonly location: FileSpan;
  /** Only a Plim renderer has this. It holds the renderer's preprocessor. */
  readonly plim?: ConfigurationOptions;
}

function renderersOf(codebase: Codebase, location: FileSpan): Renderer[] {
  const calls = (name: string) =>
    codebase.python(new RegExp(name)).flatMap((f) => callsOf(f, name));
  const added = (name: string, prefixParameter: string) =>
    calls(name).map((call) => ({
      extensions: [stringOf(argumentOf(call, 'extension', 0)) ?? []].flat(),
      prefix: stringOf(argumentOf(call, prefixParameter, 1)) ?? PREFIX,
      location: locationOf(call),
      preprocessor: argumentOf(call, 'preprocessor', 2),
    }));
  const own = [
    ...added('add_mako_renderer', 'settings_prefix'),
    ...added('add_plim_renderer', 'mako_settings_prefix').map((renderer) => ({
      ...renderer,
      plim: { preprocessor: preprocessing(renderer.preprocessor).preprocessor },
    })),
  ];
  const isFree = (extension: string) => !own.some((each) => each.extensions.includes(extension));
  return [
    ...own,
    { extensions: ['.mako', '.mak'].filter(isFree), prefix: PREFIX, location },
    { extensions: ['.plim'].filter(isFree), prefix: PREFIX, location, plim: {} },
  ];
}

/**
 * A lookup for each file that sets the directories, since a project may hold several applications.
 */
function lookupsOf(renderer: Renderer, all: readonly Setting[], codebase: Codebase): Lookup[] {
  const settings = all.filter(({ name }) => name.startsWith(renderer.prefix));
  const directories = settings.filter(({ name }) => name === `${renderer.prefix}directories`);
  const isComputed = directories.some(({ value, isTest }) => !isTest && !isKnown(value));
  const stated = directories.filter(({ value }) => hasKnownName(value));
  const byFile = [...groupBy(stated, ({ location }) => location.path).values()];
  const choices =
    byFile.length > 0
      ? byFile.map((own) => own.find(({ value }) => isKnown(value)) ?? own[0])
      : [undefined];

  return choices.map((chosen) => {
    const { location } = chosen ?? renderer;
    const setting = (name: string) => {
      const found = settings.filter((each) => each.name === renderer.prefix + name);
      const [best] = found.filter(({ isTest }) => !isTest);
      const own = found.find(
        (each) => !each.isDefault && each.location.path === chosen?.location.path,
      );
      return best?.site && !best.isDefault ? best : (own ?? best);
    };
    // The same Python file may set the directories again in another branch.
    const alternatives = stated.filter((each) => each.site && each.location.path === location.path);
    const findRoots = () => {
      if (!chosen) return [...addedRoots(codebase, renderer), ...(isComputed ? [UNKNOWN] : [])];
      const { site, value } = choose(chosen, distinct([chosen, ...alternatives])) ?? chosen;
      const roots = foldersIn(site ? valueInCode(site) : value, location.path, codebase);
      return isComputed ? [...roots, UNKNOWN] : roots;
    };
    const { language, preprocessor } = preprocessingOf(setting('preprocessor'), codebase);
    return {
      origin: discoveredAt('Pyramid', location),
      ...everyRoot(findRoots),
      language: renderer.plim ? 'plim' : language,
      options: { ...optionsOf(setting), preprocessor, ...renderer.plim },
      extensions: renderer.extensions,
      loadsAssets: true,
      names: () => pyramidNames(codebase),
    };
  });
}

/** The roots that a plug-in adds. The main application's own roots are unknown. */
function addedRoots(codebase: Codebase, { prefix }: Renderer): string[] {
  const added = additionsTo(codebase, `${prefix}directories`).flatMap((site) =>
    foldersIn(valueInCode(site), site.scope.file.path, codebase),
  );
  return added.length > 0 ? [...added, UNKNOWN] : [];
}

function foldersIn(value: string, from: string, codebase: Codebase): string[] {
  return words(value).map((word) => codebase.folder(word, from));
}

function optionsOf(setting: (name: string) => Setting | undefined): ConfigurationOptions {
  const value = (name: string) => ifKnown(setting(name)?.value ?? UNKNOWN);
  const strict = value('strict_undefined');
  return {
    defaultFilters: words(value('default_filters') ?? 'h'),
    imports: value('imports')?.match(/\S.*/g) ?? undefined,
    inputEncoding: validEncoding(value('input_encoding')),
    strictUndefined: strict === undefined ? undefined : /^(t|true|y|yes|on|1)$/i.test(strict),
  };
}

function preprocessingOf(setting: Setting | undefined, codebase: Codebase) {
  if (!setting || setting.site) return preprocessing(setting?.site);
  return namedPreprocessing(setting.value, codebase.python(/preprocessor_factory/)[0]);
}

function words(value = ''): string[] {
  return value.split(/\s+/).filter(Boolean);
}

function overridesIn(file: PythonFile): AssetOverride[] {
  const withColon = (name: string) => (/[:/]/.test(name) ? name : `${name}:`);
  return callsOf(file, 'override_asset').flatMap((call) => {
    const original = stringOf(argumentOf(call, 'to_override', 0));
    const replacement = stringOf(argumentOf(call, 'override_with', 1));
    if (!original || !replacement) return [];
    return { original: withColon(original), replacement: withColon(replacement) };
  });
}

function staticViews(codebase: Codebase): Layer[] {
  const calls = codebase.python(/add_static_view/).flatMap((f) => callsOf(f, 'add_static_view'));
  return calls.flatMap((call) => {
    const name = stringOf(argumentOf(call, 'name', 0));
    const folder = codebase.folder(patternOf(argumentOf(call, 'path', 1)), call.scope.file.path);
    if (name === undefined || name.includes('//') || !isKnown(folder)) return [];
    return {
      options: { static: { [`/${name.replace(/^\/|\/$/g, '')}`]: folder } },
      origin: discoveredAt('add_static_view', locationOf(call)),
    };
  });
}
