import assert from 'node:assert/strict';
import { Site, type Files } from '../../support/site';

const lookup = (roots: string) => ({ 'app.py': `TemplateLookup(${roots})` });

describe('discovery in a project with odd files', () => {
  const cases: Record<string, Files> = {
    'Python that does not parse': lookup('[(, def'),
    'Python that is nested too deeply': lookup('['.repeat(3000) + ']'.repeat(3000)),
    'a string that never ends': lookup(`"""${'a\n'.repeat(10_000)}`),
    'loops within loops': lookup(
      `[a + b for a in [${"'a',".repeat(150)}] for b in [${"'b',".repeat(150)}]]`,
    ),
    'classes that inherit from each other': {
      'a.py': `from wagtail.models import Page\nfrom b import B\nclass A(B, Page): pass`,
      'b.py': 'from a import A\nclass B(A): pass',
    },
    'an INI variable that is made of itself': {
      'app.ini': `mako.directories = %(a)s\na = ${'%(a)s'.repeat(20_000)}`,
    },
    'broken globs': {
      '.gitignore': '[\n\\\n!\n(?',
      'mako-plim.json': '{"mako": ["[", "{a,", "!"], "exclude": ["!x"]}',
    },
  };
  for (const [name, files] of Object.entries(cases)) {
    it(`still answers beside ${name}`, () => {
      const site = new Site({
        ...files,
        'page.mako': '',
        'base.mako': '',
        'views.py': `render('page.mako', title=1)`,
      });
      assert.deepEqual(site.templates(), ['base.mako', 'page.mako']);
      assert.equal(site.resolve('page.mako', 'base.mako'), 'base.mako');
      assert.deepEqual(site.variables('page.mako'), ['views.py: title']);
    });
  }
});
