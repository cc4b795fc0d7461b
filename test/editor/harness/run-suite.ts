import fs from 'node:fs';
import { dirname, join } from 'node:path';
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
  const plan: SuitePlan = {
    files: files.map((file) => join(host, file.replace(/\.ts$/, '.js'))),
    grep,
    report: join(host, 'outcomes.json'),
  };
  await esbuild.build({
    ...FOR_NODE,
    absWorkingDir: root,
    entryPoints: [
      { in: join(__dirname, 'suite-host.ts'), out: 'suite-host' },
      ...files.map((file) => ({ in: join(root, file), out: file.replace(/\.ts$/, '') })),
    ],
    outdir: host,
    bundle: true,
    external: ['vscode'],
    define: { SUITE_PLAN: JSON.stringify(plan) },
    plugins: [asInCheckout],
  });

  await editor.runSuite(createProfile({ extensions }), temporaryFolder(), {
    extensionDevelopmentPath: host,
    extensionTestsPath: join(host, HOST_MANIFEST.main),
  });
  return JSON.parse(fs.readFileSync(plan.report, 'utf8')) as Outcome[];
}

/** Mocha loads its parts by computed names, and tests find files from their `__dirname`. */
const asInCheckout: esbuild.Plugin = {
  name: 'as-in-checkout',
  setup(build) {
    build.onResolve({ filter: /^mocha$/ }, () => ({
      path: require.resolve('mocha'),
      external: true,
    }));
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const folder = `const __dirname = ${JSON.stringify(dirname(path))};`;
      return { loader: 'ts', contents: folder + fs.readFileSync(path, 'utf8') };
    });
  },
};
