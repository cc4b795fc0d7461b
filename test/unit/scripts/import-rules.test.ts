import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { temporaryFolder } from '../../../scripts/temporary-folder';

const REPOSITORY = join(__dirname, '../../..');
const LAYERS = 'util compiler project application analysis types lint features render'.split(' ');

const LAYER_RULE = 'import-x/no-restricted-paths';
const CYCLE_RULE = 'import-x/no-cycle';
const MODULE_RULE = 'no-restricted-imports';

/** The import rules that the first file breaks, in a new repository with our ESLint configuration. */
async function brokenRules(files: Record<string, string>): Promise<(string | null)[]> {
  const configuration = readFileSync(join(REPOSITORY, 'eslint.config.mjs'));
  const cwd = temporaryFolder({ ...files, 'eslint.config.mjs': configuration });
  symlinkSync(join(REPOSITORY, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const eslint = new ESLint({
    cwd,
    overrideConfig: [tseslint.configs.disableTypeChecked],
    ruleFilter: ({ ruleId }) => [LAYER_RULE, CYCLE_RULE, MODULE_RULE].includes(ruleId),
  });
  const results = await eslint.lintFiles(Object.keys(files).slice(0, 1));
  return results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
}

/** A file in one folder of `server/src/` that imports from another. */
function importing(folder: string, imported: string, statement = 'import { b } from') {
  return brokenRules({
    [`server/src/${folder}/a.ts`]: `${statement} '../${imported}/b';`,
    [`server/src/${imported}/b.ts`]: 'export const b = 1;',
  });
}

/** Two files in one folder that import each other. */
function cycleIn(folder: string, statement = 'import') {
  return brokenRules({
    [`${folder}/a.ts`]: `import { B } from './b'; export class A {}`,
    [`${folder}/b.ts`]: `${statement} { A } from './a'; export class B {}`,
  });
}

describe("ESLint's rules for imports", () => {
  LAYERS.forEach((layer, index) => {
    const next = LAYERS[index + 1] ?? 'lsp';
    it(`let ${next} import ${layer}, but not the reverse`, async () => {
      assert.deepEqual(await importing(next, layer), []);
      assert.deepEqual(await importing(layer, next), [LAYER_RULE]);
    });
  });

  it('forbid importing or exporting even a type from a later layer', async () => {
    for (const statement of ['import type { b } from', 'export type { b } from'])
      assert.deepEqual(await importing('project', 'cli', statement), [LAYER_RULE]);
  });

  it('let protocol import only util', async () => {
    assert.deepEqual(await importing('protocol', 'util'), []);
    assert.deepEqual(await importing('protocol', 'compiler'), [LAYER_RULE]);
  });

  it('let the client import only protocol from the server', async () => {
    const fromClient = (folder: string) =>
      brokenRules({
        'client/src/a.ts': `import type { B } from '../../server/src/${folder}/b';`,
        [`server/src/${folder}/b.ts`]: 'export type B = 1;',
      });
    assert.deepEqual(await fromClient('protocol'), []);
    assert.deepEqual(await fromClient('util'), [LAYER_RULE]);
  });

  it('keep I/O and the protocol out of the compiler', async () => {
    assert.deepEqual(await importing('compiler', 'protocol'), [LAYER_RULE]);
    const reading = { 'server/src/compiler/a.ts': `import fs from 'node:fs';` };
    assert.deepEqual(await brokenRules(reading), [MODULE_RULE]);
  });

  it('forbid a cycle in the server and in the client', async () => {
    assert.deepEqual(await cycleIn('server/src/lint'), [CYCLE_RULE]);
    assert.deepEqual(await cycleIn('client/src'), [CYCLE_RULE]);
  });

  it('allow a cycle through a type, and one in the code generator', async () => {
    assert.deepEqual(await cycleIn('server/src/lint', 'import type'), []);
    assert.deepEqual(await cycleIn('server/src/compiler/codegen'), []);
  });
});
