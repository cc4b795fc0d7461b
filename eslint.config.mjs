// @ts-check
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A layer may import only from the rows before its own. */
const LAYERS = [
  ['util'],
  ['compiler'],
  ['project', 'application'],
  ['analysis'],
  ['lint'],
  ['features'],
  ['render'],
  ['lsp', 'cli'],
];

const NO_IO_OR_LSP = {
  regex:
    '^(vscode|(node:)?(fs|child_process|net|https?|os|worker_threads)\\b)|/(installation|cache-file)$',
  message: 'The compiler does no I/O and has no LSP types.',
};

/**
 * @param {string} layer
 * @param {string[]} later
 * @returns {import('eslint').Linter.Config}
 */
function holdLayer(layer, later) {
  const order = {
    regex: `^(\\.\\./)+(${later.join('|')})/`,
    message: `${layer} imports only from the layers before it: see docs/architecture.md.`,
  };
  const patterns = layer === 'compiler' ? [order, NO_IO_OR_LSP] : [order];
  return {
    files: [`server/src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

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
  LAYERS.slice(0, -1).flatMap((row, index) =>
    row.map((layer) => holdLayer(layer, LAYERS.slice(index + 1).flat())),
  ),
);
