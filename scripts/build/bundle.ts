/** Runs esbuild with the options and plug-ins that all of our bundles share. */
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { root } from '../paths';
import { type Built, writeOutput } from './output';

export const FOR_NODE: esbuild.BuildOptions = { platform: 'node', format: 'cjs', target: 'node20' };

export const FOR_WEBVIEW: esbuild.BuildOptions = {
  format: 'iife',
  target: 'chrome122', // The Chromium of the oldest VS Code in `engines`.
  loader: { '.ttf': 'dataurl' },
};

export async function bundle(options: esbuild.BuildOptions): Promise<Built> {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    bundle: true,
    logLevel: 'silent',
    legalComments: 'none', // THIRD-PARTY-NOTICES.md has the licences in full.
    ...options,
    plugins: [...(options.plugins ?? []), esmBuilds],
    metafile: true,
    write: false,
  });
  for (const file of outputFiles) writeOutput(file.path, file.contents);
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  return {
    inputs: inputs.map((path) => join(root, path)),
    outputs: outputFiles.map((file) => file.path),
  };
}

/** The UMD builds of these packages pass `require` around as a value, which no bundler follows. */
const esmBuilds: esbuild.Plugin = {
  name: 'esm-builds',
  setup(build) {
    const filter = /^(jsonc-parser|vscode-(html|css)-languageservice)$/;
    build.onResolve({ filter }, ({ path, resolveDir }) => ({
      path: require.resolve(path, { paths: [resolveDir] }).replace(/([\\/])umd([\\/])/, '$1esm$2'),
      sideEffects: false,
    }));
  },
};

/**
 * Bundles `contents` in place of each import that matches `specifier`, in files that match
 * `importer`.
 */
export function replaceModule(
  name: string,
  { specifier, importer, contents }: { specifier: RegExp; importer: RegExp; contents: string },
): esbuild.Plugin {
  return {
    name,
    setup(build) {
      build.onResolve({ filter: specifier }, (request) =>
        importer.test(request.importer) ? { path: name, namespace: name } : undefined,
      );
      build.onLoad({ filter: /./, namespace: name }, () => ({ contents }));
    },
  };
}
