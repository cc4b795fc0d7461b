import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createProject } from '../../../server/src/application/create-project';
import type { Project } from '../../../server/src/project/project';
import { ROOT } from '../../support/fixture';
import { path, Site } from '../../support/site';

const TEMPLATE_TEXTS = ['', '<%inherit file="b.html"/>', '{% block a %}', '${x}', 'div Plim'];

const TEXTS: Record<string, string[]> = {
  'templates/a.mako': TEMPLATE_TEXTS,
  'templates/b.html': TEMPLATE_TEXTS,
  'templates/sub/b.html': TEMPLATE_TEXTS,
  'app/pages/a.mako': TEMPLATE_TEXTS,
  'app/pages/c.tpl': TEMPLATE_TEXTS,
  'app/__init__.py': ['', `config.include('pyramid_mako')`, `config.add_mako_renderer('.html')`],
  'app/conf.py': ['', `ROOTS = ['templates']`, `ROOTS = ['app/pages', 'templates']`],
  'app/lookup.py': [
    'from app.conf import ROOTS\nTemplateLookup(ROOTS)',
    `import plim\nTemplateLookup(['templates'], preprocessor=plim.preprocessor)`,
    `from mako.template import Template\nTemplate(filename='app/pages/c.tpl')`,
  ],
  'app/views.py': ['', `render('a.mako', {'x': 1})`, `render('b.html', {'y': 1})`],
  'app/pyproject.toml': ['', '[tool.mako-plim]\nmako = ["**/*.tpl"]\nbad = 1'],
  'development.ini': ['', '[app]\nmako.directories = app:pages templates'],
  'mako-plim.json': ['{}', '{"directories": ["templates"]}', '{"exclude": ["app"], "x": 1}'],
  '.gitignore': ['', 'sub', 'app/', '*.py'],
};
const NAMES = Object.keys(TEXTS);
const FOLDERS = ['templates', 'templates/sub', 'app', 'app/pages'];

const written = fc
  .constantFrom(...NAMES)
  .chain((name) => fc.record({ name: fc.constant(name), text: fc.constantFrom(...TEXTS[name]!) }));

const step = fc.oneof(
  { weight: 6, arbitrary: written.map((file) => ({ kind: 'save' as const, ...file })) },
  { weight: 2, arbitrary: written.map((file) => ({ kind: 'open' as const, ...file })) },
  {
    weight: 2,
    arbitrary: fc.constantFrom(...NAMES).map((name) => ({ kind: 'close' as const, name })),
  },
  {
    weight: 2,
    arbitrary: fc
      .constantFrom(...NAMES, ...FOLDERS)
      .map((name) => ({ kind: 'remove' as const, name })),
  },
);

function answersOf(project: Project): unknown {
  const each = NAMES.slice(0, 5)
    .map(path)
    .map((file) => [
      project.explain(file),
      project.read(file),
      ['a.mako', '/b.html', 'app:pages/a.mako'].map((name) => project.resolveTemplate(file, name)),
      project.viewsOf(file),
      project
        .injectedNames(file)
        .map(({ object, ...name }) => [name, object?.className, object?.attributes()]),
    ]);
  const diagnostics = project
    .configurationDiagnostics()
    .sort((a, b) => a.path.localeCompare(b.path));
  return [project.templates(), diagnostics, project.templateMentions(path('app/views.py')), each];
}

describe('a project that has followed changes', () => {
  it('answers as a fresh one does, after each of thousands', () => {
    const property = fc.property(fc.array(step, { minLength: 50, maxLength: 50 }), (steps) => {
      const site = new Site({});
      const buffers = new Map<string, string>();
      for (const change of steps) {
        if (change.kind === 'save') site.save(change.name, change.text);
        if (change.kind === 'remove') site.remove(change.name);
        if (change.kind === 'open') {
          buffers.set(change.name, change.text);
          site.project.open(path(change.name), change.text);
        }
        if (change.kind === 'close' && buffers.delete(change.name))
          site.project.close(path(change.name));

        const fresh = createProject({ files: site.disk, folders: [ROOT] });
        for (const [name, text] of buffers) fresh.open(path(name), text);
        assert.deepEqual(answersOf(site.project), answersOf(fresh));
      }
    });
    fc.assert(property, { seed: 3, numRuns: 40, endOnFailure: true });
  });
});
