import { languageByExtension } from '../../project/languages';
import type {
  ApplicationInputs,
  FileSpan,
  InjectedName,
  Lookup,
  MissingTemplate,
  Panel,
  TemplateMention,
  View,
  Views,
} from '../../project/python-side';
import { BoundedCache } from '../../util/bounded-cache';
import { distinctBy, groupBy } from '../../util/lists';
import { remember } from '../../util/memo';
import { baseName, extensionOf, isAbsolute } from '../../util/paths';
import { encloses } from '../../util/span';
import { fits, isKnown } from '../../util/string-pattern';
import type { StaticDiscovery } from '../discovery/discovery';
import type { DiscoveredSetup } from '../discovery/setup';
import type { RenderCall } from '../frameworks/framework';
import type { PythonFile } from '../python/file';
import { addedNames } from './added-names';
import { loadsIn, MAY_LOAD, type TemplateLoad } from './loads';
import { missingTemplatesIn } from './missing-templates';
import { renderCallsIn, type WrittenRenderCall } from './render-calls';
import { splitDef, ViewTemplateFinder } from './template-finder';
import { VariableSearch } from './variable-search';

const REMEMBERED_SEARCHES = 200;
const USES_FRAMEWORK =
  /pyramid|flask|django|mako|\.include\(|context_processor|BeforeRender|\b(tg|pylons|bottle|cherrypy|wagtail)\b/i;

type AnyRenderCall = RenderCall & Partial<WrittenRenderCall>;

/** Finds the views that render a template, and the templates that a Python file names. */
export class ViewIndex implements Views {
  private readonly finder: ViewTemplateFinder;
  /** For each project, the Python files whose strings end in each file name. */
  private readonly filesByMention = new Map<DiscoveredSetup, Map<string, string[]>>();
  private readonly names = new Map<string | Lookup, InjectedName[]>();
  private readonly loads = new Map<DiscoveredSetup, TemplateLoad[]>();
  private readonly added = new Map<DiscoveredSetup, string[] | undefined>();
  private renderCalls = new WeakMap<PythonFile, WrittenRenderCall[]>();
  private searches = new BoundedCache<VariableSearch>(REMEMBERED_SEARCHES);

  constructor(
    private readonly project: ApplicationInputs,
    private readonly discovery: StaticDiscovery,
  ) {
    this.finder = new ViewTemplateFinder(project, discovery);
  }

  mentions(pythonPath: string): TemplateMention[] {
    const { sources } = this.discovery;
    if (sources.mentionedNames(pythonPath).length === 0) return [];
    const mentions = renderCallsIn(sources.python(pythonPath))
      .filter(({ isWrittenOut, template }) => isWrittenOut && template.path === pythonPath)
      .map(({ template: name, lookup }) => ({
        span: name.span,
        reference: name.reference,
        template: this.finder.locate(name, lookup),
        def: splitDef(name.reference).def,
      }))
      .filter(({ template, reference }) => template ?? languageByExtension(reference));
    // A constant's string is found where it is assigned, and again where it is used.
    return distinctBy(mentions, ({ span }) => span.start).sort(
      (one, other) => one.span.start - other.span.start,
    );
  }

  of(template: string): View[] {
    const stem = baseName(template).slice(0, -extensionOf(template).length);
    return this.viewsAmong(template, (path) => this.renderCallsAt(path), [stem]);
  }

  naming(template: string): View[] {
    return this.viewsAmong(template, (path) =>
      this.renderCallsAt(path).filter(({ isInAnyFolder }) => !isInAnyFolder),
    );
  }

  missingTemplates(pythonPath: string): MissingTemplate[] {
    const { sources } = this.discovery;
    if (sources.mentionedNames(pythonPath).length === 0) return [];
    const setup = this.discovery.setupOf(pythonPath);
    return missingTemplatesIn(sources.python(pythonPath), setup, this.finder, this.project);
  }

  unknownRenderer(template: string): FileSpan | undefined {
    const setup = this.discovery.setupOf(template);
    const views = this.of(template);
    const open = views.find(({ isComplete }) => !isComplete);
    if (open) return open;
    const mayRender = ({ pattern, path, span }: TemplateLoad): boolean =>
      isKnown(pattern)
        ? this.finder.locate({ path, span, reference: pattern }) === template
        : fits(fileNameIn(pattern), baseName(template));
    const isView = (load: TemplateLoad): boolean =>
      isKnown(load.pattern) &&
      views.some(({ path, span }) => path === load.path && encloses(load.span, span));
    return remember(this.loads, setup, () => loadsIn(this.filesMatching(setup, MAY_LOAD))).find(
      (load) => mayRender(load) && !isView(load),
    );
  }

  addedNames(template: string): string[] | undefined {
    const setup = this.discovery.setupOf(template);
    if (setup.isProvisional) return undefined;
    const added = remember(this.added, setup, () =>
      addedNames(this.filesMatching(setup, USES_FRAMEWORK), setup.codebase),
    );
    return added && [...added, ...this.injectedNames(template).map(({ name }) => name)];
  }

  passing(template: string, names: readonly string[]): View[] {
    const search =
      this.searches.get(names.join()) ?? new VariableSearch(this.discovery.sources, names);
    this.searches.set(names.join(), search, 1);
    return this.viewsAmong(template, (path, name) => search.renderCalls(path, name)).filter(
      ({ variables }) => variables.some(({ name }) => names.includes(name)),
    );
  }

  injectedNames(template: string): InjectedName[] {
    return remember(this.names, template, () => {
      const setup = this.discovery.setupOf(template);
      const { lookup } = this.project.lookupConfigOf(template);
      const all = [
        ...this.leadingTo(template, setup.renderCalls(baseName(template))).flatMap(
          ({ names = [] }) => names,
        ),
        ...setup.names(),
        ...(lookup ? remember(this.names, lookup, () => lookup.names?.() ?? []) : []),
      ];
      return distinctBy(all, ({ name }) => name);
    });
  }

  panels(template: string): Panel[] {
    return this.discovery
      .setupOf(template)
      .panels()
      .map((panel) => ({
        ...panel,
        template: panel.template && this.finder.locate(panel.template),
      }));
  }

  layouts(template: string): string[] {
    return this.discovery
      .setupOf(template)
      .layouts()
      .flatMap((name) => this.finder.locate(name) ?? []);
  }

  clear(): void {
    this.finder.clear();
    this.filesByMention.clear();
    this.searches = new BoundedCache(REMEMBERED_SEARCHES);
    this.names.clear();
    this.renderCalls = new WeakMap();
    this.loads.clear();
    this.added.clear();
  }

  private renderCallsAt(path: string): WrittenRenderCall[] {
    const file = this.discovery.sources.python(path);
    return remember(this.renderCalls, file, () => renderCallsIn(file));
  }

  /** Searches the Python files that mention the template's file name, or one of `otherNames`. */
  private viewsAmong(
    template: string,
    renderCallsOf: (path: string, fileName: string) => RenderCall[],
    otherNames: readonly string[] = [],
  ): View[] {
    const setup = this.discovery.setupOf(template);
    const written = [...this.namesFor(template, setup), ...otherNames].flatMap((name) =>
      (this.filesMentioning(setup).get(name) ?? []).flatMap((path) => renderCallsOf(path, name)),
    );
    const views = this.leadingTo(template, [
      ...setup.renderCalls(baseName(template)),
      ...written,
    ]).flatMap(viewsOf);
    // A framework's conventions, or several calls of one helper, may give views at one position.
    const byPlace = groupBy(views, ({ path, span }) => `${path}:${span.start}`);
    return [...byPlace.values()].flatMap((same) => {
      const [first] = same;
      const variables = distinctBy(
        same.flatMap((view) => view.variables),
        ({ name, span, value }) => [name, span.start, value?.path, value?.span.start].join(),
      );
      return first
        ? { ...first, variables, isComplete: same.every((view) => view.isComplete) }
        : [];
    });
  }

  private leadingTo(template: string, renderCalls: readonly AnyRenderCall[]): AnyRenderCall[] {
    if (renderCalls.length === 0) return [];
    const names = this.namesFor(template, this.discovery.setupOf(template));
    return renderCalls
      .filter(({ template: { reference } }) => names.includes(fileNameIn(splitDef(reference).file)))
      .filter((each) =>
        each.isInAnyFolder
          ? template.endsWith(each.template.reference)
          : this.finder.locate(each.template, each.lookup) === template,
      );
  }

  /**
   * The file names that code may ask for a template by: its own, and those of the assets that it
   * overrides.
   */
  private namesFor(template: string, setup: DiscoveredSetup): string[] {
    const replaced = setup
      .overrides()
      .filter(({ replacement }) => fileNameIn(replacement) === baseName(template));
    return [baseName(template), ...replaced.map(({ original }) => fileNameIn(original))];
  }

  /** The project's Python files whose text matches, parsed. Tests are left out. */
  private filesMatching({ codebase }: DiscoveredSetup, pattern: RegExp): PythonFile[] {
    const { sources } = this.discovery;
    return codebase.files
      .filter((path) => path.endsWith('.py') && !codebase.isTest(path))
      .filter((path) => pattern.test(sources.text(path)))
      .map((path) => sources.python(path));
  }

  private filesMentioning(setup: DiscoveredSetup): Map<string, string[]> {
    return remember(this.filesByMention, setup, () => {
      const byName = new Map<string, string[]>();
      for (const path of setup.codebase.files.filter((file) => file.endsWith('.py'))) {
        for (const name of this.discovery.sources.mentionedNames(path)) {
          remember(byName, name, () => []).push(path);
        }
      }
      return byName;
    });
  }
}

function fileNameIn(reference: string): string {
  return baseName(isAbsolute(reference) ? reference : reference.replace(':', '/'));
}

/**
 * A view for the file that names the template, and one for each other file that passes variables.
 */
function viewsOf({ template, variables, context, isInAnyFolder }: AnyRenderCall): View[] {
  const isComplete = !isInAnyFolder && context?.().isComplete === true;
  const byFile = groupBy(variables(), ({ path }) => path);
  return [...new Set([template.path, ...byFile.keys()])].map((path) => {
    const passed = (byFile.get(path) ?? []).map(({ name, span, value }) => ({ name, span, value }));
    const span = path === template.path ? template.span : (passed[0]?.span ?? template.span);
    return { path, span, variables: passed, isComplete };
  });
}
