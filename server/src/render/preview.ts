/** Turns a finished render into the answer that the preview pane gets. */
import { declaredName, type MakoTree } from '../compiler/mako/tree';
import { pathToUri } from '../util/paths';
import type { DataFile } from './data/data-file';
import type { DataFileSearch } from './data/locations';
import type { EngineResult } from './engine';
import type { Locator } from './locator';
import { buildPage } from './page/page';
import type { Preview } from '../protocol/render';
import type { Sources } from './sources';

/** The result of one render, with the templates and data files that it used. */
export interface Rendition {
  readonly entry: string;
  readonly scenario?: string;
  readonly result: EngineResult;
  readonly sources: Sources;
  readonly locator: Locator;
  readonly search: DataFileSearch;
  readonly dataFiles: readonly DataFile[];
}

export function scenariosOf({ dataFiles, result }: Rendition): string[] {
  return [...new Set([...dataFiles.flatMap((file) => file.scenarios), ...result.scenarios])];
}

export function describePreview(rendition: Rendition): Preview {
  const { entry, scenario, result, sources, locator, search } = rendition;
  const { project } = sources;
  const settings = project.settingsFor(entry);
  const hostLanguage = project.hostLanguageOf(entry);
  const scenarios = scenariosOf(rendition);
  const tree = sources.compiled(entry)?.tree;
  const page = result.ok ? buildPage(result, hostLanguage === 'html', locator) : undefined;
  return {
    engine: settings.engine,
    hostLanguage,
    scenarios,
    scenario: scenarios.find((name) => name === scenario),
    defs: tree ? renderableDefs(tree) : [],
    dataFiles: search.found.map(locator.uriOf),
    dependencies: [...new Set([...sources.paths, ...result.files, ...search.tried])].map(
      locator.uriOf,
    ),
    root: pathToUri(project.rootOf(entry)),
    directories: settings.directories.map(pathToUri),
    static: Object.fromEntries(
      Object.entries(settings.static).map(([prefix, folder]) => [prefix, pathToUri(folder)]),
    ),
    printed: result.printed,
    page,
  };
}

/** Top-level defs, and named blocks at any depth. */
function renderableDefs({ tags }: MakoTree): string[] {
  const names = tags
    .filter(({ type, parent }) => type === 'block' || (type === 'def' && !parent))
    .flatMap((tag) => declaredName(tag)?.text ?? []);
  return [...new Set(names)];
}
