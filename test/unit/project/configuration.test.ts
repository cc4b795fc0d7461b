import assert from 'node:assert/strict';
import schema from '../../../schemas/mako-plim.schema.json';
import { OPTION_KEYS } from '../../../server/src/project/configuration/keys';
import { validateOptions } from '../../../server/src/project/configuration/validate';
import { path, Site, type Files } from '../../support/site';

function diagnostics(files: Files): string[] {
  const site = new Site(files, { ruleCodes: ['missing-def', 'unused-import'] });
  return site.project
    .configurationDiagnostics()
    .map((each) => `${site.show(each)} — ${each.message}`);
}

describe('configuration', () => {
  it('wins over editor settings, which win over discovery, key by key', () => {
    const site = new Site(
      {
        'app.py': `TemplateLookup(['.'], default_filters=['h'], imports=['import a'], enable_loop=False)`,
        'mako-plim.json': '{"defaultFilters": ["trim"]}',
      },
      { editorSettings: { defaultFilters: ['x'], imports: ['import b'] } },
    );
    const explained = site.project.explain(path('a.mako')).settings;
    const of = (key: string) =>
      explained
        .filter((each) => each.key === key)
        .map(({ value, origin }) => [value, origin.label]);
    assert.deepEqual(['defaultFilters', 'imports', 'enableLoop', 'engine'].flatMap(of), [
      [['trim'], 'mako-plim.json'],
      [['import b'], 'editor settings'],
      [false, 'TemplateLookup'],
      ['builtin', 'default'],
    ]);
  });

  it('is the nearest file above the template, with paths that count from it', () => {
    const site = new Site({
      'mako-plim.json': '{"directories": ["a"], "globals": ["g"]}',
      'inner/pyproject.toml': '[tool.mako-plim]\ndirectories = ["b", "../a"]',
      'other/pyproject.toml': '[tool.ruff]',
    });
    assert.deepEqual(site.roots('inner/b/x.mako'), ['inner/b', 'a']);
    assert.deepEqual(site.settings('inner/b/x.mako').globals, []);
    assert.deepEqual(site.roots('other/x.mako'), ['a']);
  });

  it('reports a wrong key or value by name, and keeps the rest', () => {
    const files = {
      'mako-plim.json': `{"default_filters": [], "engine": "fast", "imports": ["import a", 3], "rules": {"missing-defs": "off"}}`,
    };
    assert.deepEqual(diagnostics(files), [
      'mako-plim.json: "default_filters" — Unknown key "default_filters". Did you mean "defaultFilters"?',
      'mako-plim.json: "fast" — "engine" must be one of "builtin", "project", not "fast".',
      'mako-plim.json: 3 — Each entry of "imports" must be a string, not 3.',
      'mako-plim.json: "missing-defs" — Unknown rule "missing-defs". Did you mean "missing-def"?',
    ]);
    assert.deepEqual(new Site(files).settings('a.mako').imports, ['import a']);
  });

  it('reports them in pyproject.toml too', () => {
    assert.deepEqual(diagnostics({ 'a/pyproject.toml': '[tool.mako-plim]\ndirectories = "t"\n' }), [
      'a/pyproject.toml: directories — "directories" must be a list of strings, not "t".',
    ]);
  });

  it('reports broken syntax, and bytes that are not UTF-8', () => {
    assert.match(
      diagnostics({ 'mako-plim.json': '{"globals": ["a" "b"]}' })[0]!,
      /not valid JSON: comma expected/,
    );
    assert.match(diagnostics({ 'pyproject.toml': '[tool.mako-plim]\nx = ' })[0]!, /not valid TOML/);
    const latin = Buffer.from('{\n"globals": ["é"]}', 'latin1');
    assert.match(diagnostics({ 'mako-plim.json': latin })[0]!, /Line 2 is not valid UTF-8/);
  });

  it('opens however an editor saved it', () => {
    const texts = {
      'mako-plim.json': '{\r\n// comment\r\n"globals": ["é"],\r\n}',
      'pyproject.toml': '[tool.mako-plim]\r\nglobals = ["é"]',
    };
    for (const [name, text] of Object.entries(texts)) {
      const marked = `\ufeff${text}`;
      const wide = (each: string) => Buffer.from(each, 'utf16le');
      for (const bytes of [Buffer.from(marked), wide(marked), wide(marked).swap16(), wide(text)]) {
        assert.deepEqual(new Site({ [name]: bytes }).settings('a.mako').globals, ['é']);
      }
    }
  });

  it('has a schema with the same keys, whose choices and examples are valid', () => {
    const { $schema: _, ...properties } = schema.properties;
    assert.deepEqual(Object.keys(properties), OPTION_KEYS);
    for (const [key, property] of Object.entries<{ enum?: unknown[]; examples?: unknown[] }>(
      properties,
    )) {
      for (const value of property.enum ?? property.examples ?? []) {
        assert.deepEqual(validateOptions({ [key]: value }).diagnostics, []);
      }
    }
  });
});
