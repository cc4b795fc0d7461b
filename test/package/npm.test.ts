import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../package.json';
import { isWindows, npm } from '../../scripts/setup/commands';
import { withRetries } from '../../scripts/setup/retry';
import { runCli } from '../support/cli';
import { temporaryFolder } from '../support/temporary-folder';
import { freshRepository } from './checkout';
import { itWorksOutsideTheCheckout } from './installed-command';

const INSTALL_LIMIT_MS = 15 * 60_000;

function install(cwd: string, ...args: string[]): void {
  withRetries(() => npm([...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd }));
}

function describeInstallation(title: string, specifier: () => string): void {
  describe(title, () => {
    let project: string;

    before(() => {
      project = temporaryFolder({ 'package.json': '{ "private": true }' });
      install(project, 'install', specifier());
    });

    it('brings no other package with it', () => {
      const entries = fs.readdirSync(join(project, 'node_modules'));
      assert.deepEqual(
        entries.filter((name) => !name.startsWith('.')),
        ['mako-plim'],
      );
    });

    it('gives the project a mako-plim command', () => {
      const args = ['exec', '--offline', '--no', '--', 'mako-plim', '--version'];
      assert.ok(npm(args, { cwd: project }).includes(version));
    });

    itWorksOutsideTheCheckout(() => join(project, 'node_modules/mako-plim/bin/mako-plim.js'));
  });
}

describe('the npm package', function () {
  this.timeout(INSTALL_LIMIT_MS);
  let clone: string;

  before(() => {
    clone = freshRepository();
    install(clone, 'ci');
  });

  it('runs in a fresh clone after npm ci', () => {
    const { status, stdout } = runCli(['--version'], { bin: join(clone, 'bin', 'mako-plim.js') });
    assert.equal(status, 0);
    assert.ok(stdout.includes(version));
  });

  describeInstallation('installed from npm pack', () => {
    const folder = temporaryFolder();
    npm(['pack', '--pack-destination', folder], { cwd: clone });
    return join(folder, `mako-plim-${version}.tgz`);
  });

  describeInstallation('installed from a git URL', () => `git+${pathToFileURL(clone).href}`);

  const GLOBAL_INSTALLS = { 'by hand': [], 'as pre-commit does it': ['--install-links'] };
  for (const [how, flags] of Object.entries(GLOBAL_INSTALLS)) {
    it(`installs globally from a git URL, ${how}`, () => {
      const prefix = temporaryFolder();
      const url = `git+${pathToFileURL(clone).href}`;
      install(prefix, 'install', '--global', '--prefix', prefix, ...flags, url);
      const bin = join(prefix, isWindows ? '' : 'lib', 'node_modules/mako-plim/bin/mako-plim.js');
      const cwd = temporaryFolder({ 'page.mako': '${1 +}' });
      assert.match(runCli(['check'], { bin, cwd }).stdout, /page\.mako:1:.*python-syntax/);
    });
  }
});
