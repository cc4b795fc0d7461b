// @ts-check
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of `server/src/`. A layer may import only from the rows before its own. */
const LAYERS = [
  ['util'],
  ['compiler'],
  ['project'],
  ['application'],
  ['analysis'],
  ['types'],
  ['lint'],
  ['features'],
  ['render'],
  ['lsp', 'cli'],
];

/** A recursive emitter and a recursive-descent parser, whose files call each other by design. */
const MAY_HAVE_CYCLES = ['server/src/compiler/codegen/**', 'server/src/compiler/python/quick/**'];

/** @param {string} layer */
const folderOf = (layer) => `server/src/${layer}`;

/** Each zone forbids the files in `target` to import those in `from`. */
const ZONES = [
  ...LAYERS.slice(0, -1).map((row, index) => ({
    target: row.map(folderOf),
    from: LAYERS.slice(index + 1)
      .flat()
      .map(folderOf),
    message: 'A layer imports only from the layers before it: see docs/architecture.md.',
  })),
  {
    target: ['util', 'compiler'].map(folderOf),
    from: ['protocol', 'installation.ts', 'cache-file.ts'].map(folderOf),
    message: 'util and the compiler do no I/O and know nothing of the protocol.',
  },
  {
    target: 'server/src/protocol',
    from: 'server/src',
    except: ['protocol', 'util'],
    message: 'protocol/ is bundled into the client, so it imports only from util/.',
  },
  {
    target: 'client/src',
    from: 'server/src',
    except: ['protocol'],
    message: 'The client imports from the server only protocol/.',
  },
];

const NO_IO_OR_LSP = {
  regex: '^(vscode|(node:)?(fs|child_process|net|https?|os|worker_threads)\\b)',
  message: 'The compiler does no I/O and has no LSP types.',
};

export default defineConfig(
  { ignores: ['dist', '.cache', 'examples'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['server/src/**/*.ts', 'client/src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    rules: {
      eqeqeq: 'error',
      // A require() inside a function is how a heavy library is loaded on first use.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['server/src/**/*.ts', 'client/src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: ZONES }],
      'import-x/no-cycle': 'error',
    },
  },
  { files: MAY_HAVE_CYCLES, rules: { 'import-x/no-cycle': 'off' } },
  {
    files: ['server/src/compiler/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NO_IO_OR_LSP] }] },
  },
);
