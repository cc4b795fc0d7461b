import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/paths';
import { Workspace } from '../../../server/src/analysis/workspace';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { normalizePath, relativePath } from '../../../server/src/util/paths';
import { createProject } from '../../../server/src/application/create-project';
import { frameworksPython, runReference } from '../../support/reference';
import { temporaryFolder } from '../../support/temporary-folder';
import { makoForDjangoPython } from './mako-for-django';
import { referencesOf } from './references';

interface Trace {
  references: { from: string; to: string }[];
  renderings: { path: string; names: string[] }[];
  templates: { path: string; language: string; directories: string[]; defaultFilters: string[] }[];
}

interface App {
  name: string;
  python: () => string | undefined;
  /** Templates that others hide, so that the framework never loads them. */
  hidden?: string[];
  /** Templates that more than one lookup loads. */
  shared?: string[];
  /** Names that the framework passes, and that nobody uses in a Mako template. */
  unlisted?: string[];
  /** Where the framework escapes in some other way than by its default filters. */
  defaultFilters?: string[];
}

const APPS: App[] = [
  { name: 'pyramid', python: frameworksPython, hidden: ['src/helpdesk/templates/contact.mako'] },
  { name: 'django', python: makoForDjangoPython, hidden: ['blog/mako/banner.html'] },
  {
    name: 'django-mako-plus',
    python: frameworksPython,
    shared: ['common/footer.htm', 'homepage/templates/base.htm'],
    unlisted: ['True', 'False', 'None'],
    defaultFilters: ['h'],
  },
  { name: 'django-per-app', python: frameworksPython, shared: ['layouts/base.html'] },
  {
    name: 'flask',
    python: frameworksPython,
    hidden: ['diary/account/pages/layout.html'],
    unlisted: ['cycler', 'dict', 'joiner', 'lipsum', 'namespace', 'range'],
  },
];

for (const { name, python, hidden = [], shared = [], unlisted = [], defaultFilters } of APPS) {
  describe(`the ${name} app, beside its framework at work`, () => {
    // A copy, as frameworks write their caches beside the templates.
    const folder = normalizePath(temporaryFolder());
    const project = createProject({ files: new NodeFileSystem(), folders: [folder] });
    const short = (path: string) => relativePath(folder, normalizePath(path));
    const sorted = (items: string[]) => [...new Set(items)].sort();
    // Without the Python that its framework needs, an app is skipped.
    const optional = python === makoForDjangoPython ? ' (optional)' : '';
    let trace: Trace;

    before(function () {
      this.timeout(600_000);
      const interpreter = python();
      if (!interpreter) this.skip();
      fs.cpSync(join(root, 'test/apps', name), folder, { recursive: true });
      const script = join(__dirname, 'trace_app.py');
      trace = runReference(script, null, { python: interpreter, cwd: folder }) as Trace;
    });

    it(`has the templates that the framework loads, and no others${optional}`, () => {
      const loaded = trace.templates.map(({ path }) => short(path));
      assert.deepEqual(project.templates().map(short), sorted([...loaded, ...hidden]));
    });

    it(`gives each the same language, roots and filters${optional}`, () => {
      for (const loaded of trace.templates) {
        const path = normalizePath(loaded.path);
        const settings = project.settingsFor(path);
        const roots = settings.directories.slice(0, loaded.directories.length);
        // One that several apps share has other roots in each.
        if (shared.includes(short(path))) continue;
        assert.deepEqual(
          [short(path), project.languageOf(path), roots.map(short), settings.defaultFilters],
          [
            short(path),
            loaded.language,
            loaded.directories.map(short),
            defaultFilters ?? loaded.defaultFilters,
          ],
        );
      }
    });

    it(`finds no fault in them${optional}`, () => {
      const workspace = new Workspace(project);
      assert.deepEqual(
        project.templates().flatMap((path) => workspace.template(path)!.diagnostics),
        [],
      );
    });

    it(`resolves every reference to the same file${optional}`, () => {
      const loaded = sorted(
        trace.references.map(({ from, to }) => `${short(from)} → ${short(to)}`),
      );
      const resolved = referencesOf(project).flatMap(({ from, paths, dynamic }) => {
        const links = paths.map((to) => `${short(from)} → ${short(to)}`);
        // Of a dynamic reference's candidates, one visit loads only some.
        return dynamic ? links.filter((link) => loaded.includes(link)) : links;
      });
      assert.deepEqual(sorted(resolved), loaded);
    });

    it(`knows the view of each page, and every name that it is given${optional}`, () => {
      for (const rendering of trace.renderings) {
        const path = normalizePath(rendering.path);
        const views = project.viewsOf(path);
        const passed = views.flatMap(({ variables }) => variables.map((each) => each.name));
        const known = [
          ...passed,
          ...project.injectedNames(path).map((each) => each.name),
          ...unlisted,
        ];
        assert.notEqual(views.length, 0, short(path));
        assert.deepEqual(
          rendering.names.filter((each) => !known.includes(each)),
          [],
          short(path),
        );
        assert.deepEqual(
          passed.filter((each) => !rendering.names.includes(each)),
          [],
          short(path),
        );
      }
    });
  });
}
