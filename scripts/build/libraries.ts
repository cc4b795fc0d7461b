/** Builds each heavy library on its own into `dist/lib/`, from where it is loaded on first use. */
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import type * as esbuild from 'esbuild';
import picomatch from 'picomatch';
import { filesUnder } from '../files';
import { dist, root } from '../paths';
import { bundle, FOR_NODE, replaceModule } from './bundle';
import { type Built, writeOutput } from './output';

/** What a library needs beyond being bundled into `dist/lib/<name>/index.js`. */
interface Recipe {
  /** Where the code goes instead, for a library that finds its files from `__dirname`. */
  main?: string;
  /** Globs of files to copy from the package. If they include `main`, nothing is bundled. */
  copy?: string[];
  options?: esbuild.BuildOptions;
}

const RECIPES: Partial<Record<string, Recipe>> = {
  pyodide: {
    main: 'pyodide.js',
    copy: ['pyodide.{js,mjs}', 'pyodide.asm.{mjs,wasm}', 'pyodide-lock.json', 'python_stdlib.zip'],
  },
  // Only its stubs of Python's standard library are taken, and none of its code.
  pyright: {
    main: 'dist/typeshed-fallback/stdlib/VERSIONS',
    copy: ['dist/typeshed-fallback/{LICENSE,stdlib/VERSIONS,stdlib/**/*.pyi}'],
  },
  // Stylus dispatches on the names of its classes, so minifying must keep them.
  stylus: { main: 'lib/stylus.js', copy: ['lib/**/*.styl'], options: { keepNames: true } },
  nib: {
    main: 'lib/nib.js',
    copy: ['package.json', 'lib/**/*.styl', 'lib/nodes/vendor-helpers.js'],
    options: { external: ['canvas'], plugins: [sharedStylus()] },
  },
  coffeescript: { options: { external: ['@babel/core', 'babel-core'] } },
  'rst-compiler': {
    options: {
      plugins: [
        // Shiki is megabytes of grammars for a highlighter that we never turn on.
        replaceModule('no-shiki', {
          specifier: /^shiki$/,
          importer: /rst-compiler/,
          contents: 'export const bundledLanguagesInfo = [];',
        }),
      ],
    },
  },
};

/** A second copy of Stylus inside nib would have node classes that the first does not know. */
function sharedStylus(): esbuild.Plugin {
  return {
    name: 'shared-stylus',
    setup(build) {
      build.onResolve({ filter: /^stylus$/ }, () => ({
        path: posix.relative(posix.dirname(libraryPath('nib')), libraryPath('stylus')),
        external: true,
      }));
    },
  };
}

function mainOf(name: string): string {
  return RECIPES[name]?.main ?? 'index.js';
}

function libraryPath(name: string): string {
  return `./lib/${name}/${mainOf(name)}`;
}

/**
 * Leaves out of the bundle each package that our code loads with `require()` or `import()`, so that
 * start-up never parses it, and adds its name to `found`.
 */
export function lazyLibraries(found: Set<string>): esbuild.Plugin {
  return {
    name: 'lazy-libraries',
    setup(build) {
      build.onResolve({ filter: /^[@a-z]/ }, ({ path, kind, importer }) => {
        const isOurs = !importer.startsWith(join(root, 'node_modules'));
        const isLazy = kind !== 'import-statement' || path in RECIPES;
        if (!isOurs || !isLazy || kind === 'entry-point' || isBuiltin(path)) return undefined;
        found.add(path);
        return { path: libraryPath(path), external: true };
      });
    },
  };
}

export async function buildLibrary(name: string): Promise<Built> {
  const copied = copyFiles(name);
  const outfile = join(dist, libraryPath(name));
  if (copied.outputs.includes(outfile)) return copied;
  const bundled = await bundle({
    ...FOR_NODE,
    ...RECIPES[name]?.options,
    stdin: { contents: `module.exports = require(${JSON.stringify(name)});`, resolveDir: root },
    outfile,
    minify: true,
  });
  return {
    inputs: [...copied.inputs, ...bundled.inputs],
    outputs: [...copied.outputs, ...bundled.outputs],
  };
}

function copyFiles(name: string): Built {
  const copied: Built = { inputs: [], outputs: [] };
  const globs = RECIPES[name]?.copy;
  if (!globs) return copied;
  const folder = join(root, 'node_modules', name);
  const isWanted = picomatch(globs);
  for (const file of filesUnder(folder).filter((path) => isWanted(path))) {
    const [from, to] = [join(folder, file), join(dist, 'lib', name, file)];
    writeOutput(to, fs.readFileSync(from));
    copied.inputs.push(from);
    copied.outputs.push(to);
  }
  return copied;
}
