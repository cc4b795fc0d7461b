import { languageByExtension } from '../../project/languages';
import type {
  ApplicationInputs,
  InjectedName,
  Lookup,
  Panel,
  TemplateMention,
  View,
  Views,
} from '../../project/python-side';
import { BoundedCache } from '../../util/bounded-cache';
import { distinctBy, groupBy } from '../../util/lists';
import { remember } from '../../util/memo';
import { baseName, isAbsolute } from '../../util/paths';
import type { StaticDiscovery } from '../discovery/discovery';
import type { DiscoveredSetup } from '../discovery/setup';
import type { RenderCall } from '../frameworks/framework';
import { renderCallsIn } from './render-calls';
import { splitDef, ViewTemplateFinder } from './template-finder';
import { VariableSearch } from './variable-search';

const REMEMBERED_SEARCHES = 200;

/** Finds the views that render a template, and the templates that a Python file names. */
export class ViewIndex implements Views {
  private readonly finder: ViewTemplateFinder;
  /** For each project, the Python files whose strings end in each file name. */
  private readonly filesByMention = new Map<DiscoveredSetup, Map<string, string[]>>();
  private readonly names = new Map<string | Lookup, InjectedName[]>();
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
    return this.viewsAmong(template, (path) => renderCallsIn(this.discovery.sources.python(path)));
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
  }

  private viewsAmong(
    template: string,
    renderCallsOf: (path: string, fileName: string) => RenderCall[],
  ): View[] {
    const setup = this.discovery.setupOf(template);
    const written = this.namesFor(template, setup).flatMap((name) =>
      (this.filesMentioning(setup).get(name) ?? []).flatMap((path) => renderCallsOf(path, name)),
    );
    const views = this.leadingTo(template, [
      ...setup.renderCalls(baseName(template)),
      ...written,
    ]).flatMap(viewsOf);
    // Where two views are at one position, the framework's comes first and knows more variables.
    return distinctBy(views, ({ path, span }) => `${path}:${span.start}`);
  }

  private leadingTo(template: string, renderCalls: readonly RenderCall[]): RenderCall[] {
    if (renderCalls.length === 0) return [];
    const names = this.namesFor(template, this.discovery.setupOf(template));
    return renderCalls
      .filter(({ template: { reference } }) => names.includes(fileNameIn(splitDef(reference).file)))
      .filter((each) => this.finder.locate(each.template, each.lookup) === template);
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
function viewsOf({ template, variables }: RenderCall): View[] {
  const byFile = groupBy(variables(), ({ path }) => path);
  return [...new Set([template.path, ...byFile.keys()])].map((path) => {
    const passed = (byFile.get(path) ?? []).map(({ name, span, value }) => ({ name, span, value }));
    const span = path === template.path ? template.span : (passed[0]?.span ?? template.span);
    return { path, span, variables: passed };
  });
}
