import fs from 'node:fs';
import { basename, join } from 'node:path';
import * as esbuild from 'esbuild';
import { FOR_NODE } from '../../../scripts/build/bundle';
import { createProfile } from '../../../scripts/editor/profile';
import { root } from '../../../scripts/paths';
import type { MochaOptions } from '../../../scripts/test/mocha';
import type { Outcome } from '../../../scripts/test/outcomes';
import { temporaryFolder } from '../../support/temporary-folder';
import { preparedEditor } from './prepared-editor';
import type { SuitePlan } from './suite-host';

/** The suite is an extension of its own, so the one under test is the installed package. */
const HOST_MANIFEST = {
  name: 'suite',
  publisher: 'mako-plim',
  version: '0.0.0',
  engines: { vscode: '*' },
  main: 'suite-host.js',
};

/** Runs test files inside VS Code, in a trusted folder that starts empty. */
export async function runEditorSuite(files: string[], { grep }: MochaOptions): Promise<Outcome[]> {
  const { editor, extensions } = await preparedEditor();
  const host = temporaryFolder({ 'package.json': JSON.stringify(HOST_MANIFEST) });
  await bundleInto(host, [join(__dirname, 'suite-host.ts'), ...files]);
  const plan: SuitePlan = {
    files: files.map((file) => join(host, `${basename(file, '.ts')}.js`)),
    grep,
    report: join(host, 'outcomes.json'),
  };
  fs.writeFileSync(join(host, 'plan.json'), JSON.stringify(plan));

  await editor.runSuite(createProfile({ extensions }), temporaryFolder(), {
    extensionDevelopmentPath: host,
    extensionTestsPath: join(host, HOST_MANIFEST.main),
  });
  return JSON.parse(fs.readFileSync(plan.report, 'utf8')) as Outcome[];
}

async function bundleInto(outdir: string, entryPoints: string[]): Promise<void> {
  await esbuild.build({
    ...FOR_NODE,
    absWorkingDir: root,
    entryPoints,
    entryNames: '[name]',
    outdir,
    bundle: true,
    // Mocha loads its parts by computed names, so it runs from where it is.
    plugins: [
      {
        name: 'installed-mocha',
        setup: (build) =>
          build.onResolve({ filter: /^mocha$/ }, () => ({
            path: require.resolve('mocha'),
            external: true,
          })),
      },
    ],
    external: ['vscode'],
  });
}
