import assert from 'node:assert/strict';
import { applyFixes, safeFixesOf } from '../../../server/src/lint/fixes/apply';
import { diagnose } from '../../../server/src/lint/diagnose';
import { MemoryFileSystem } from '../../support/memory-file-system';
import { baseName, childPath, parentOf } from '../../../server/src/util/paths';
import { Fixture } from '../../support/fixture';

/** As on Windows and macOS. */
class CaseBlindFileSystem extends MemoryFileSystem {
  readonly mayIgnoreCase = true;

  override kindOf(path: string) {
    return super.kindOf(this.realPath(path));
  }

  override realPath(path: string): string {
    if (path === '/') return path;
    const [folder, name] = [this.realPath(parentOf(path)), baseName(path)];
    const isNamesake = (other: string) => other.toLowerCase() === name.toLowerCase();
    const names = super.list(folder).map((entry) => entry.name);
    return childPath(folder, names.find(isNamesake) ?? name);
  }
}

describe('a file= on a disk that ignores case', () => {
  function including(reference: string) {
    const files = { 'pages/a.mako': `<%include file="${reference}"/>`, 'Parts/menu.mako': '' };
    const site = new Fixture(
      { ...files, 'mako-plim.json': '{"directories": ["."]}' },
      new CaseBlindFileSystem(),
    );
    const diagnostics = diagnose(site.workspace, site.template, { onFailure: assert.ifError });
    return { site, diagnostics };
  }

  for (const [written, right] of [
    ['/parts/Menu.mako', '/Parts/menu.mako'],
    ['../parts/menu.mako', '../Parts/menu.mako'],
  ] as const) {
    it(`leads from ${written} to the file under its own name, and is mended`, () => {
      const { site, diagnostics } = including(written);
      assert.equal(site.project.resolveTemplate(site.path, written), '/project/Parts/menu.mako');
      assert.deepEqual(
        diagnostics.map(({ code, severity }) => [code, severity]),
        [['missing-template', 'warning']],
      );
      assert.equal(
        applyFixes(site.template.text, safeFixesOf(diagnostics)),
        `<%include file="${right}"/>`,
      );
    });
  }

  it('is left alone when it is right', () => {
    assert.deepEqual(including('../Parts/menu.mako').diagnostics, []);
  });
});
