import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/paths';
import { CONTRIBUTIONS, GENERATED_FILES } from '../../../syntaxes/src/outputs';

function readJson(path: string): unknown {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

describe('What `npx tsx syntaxes/src/generate.ts` writes', () => {
  it('is current in the grammars and language configurations', () => {
    for (const [path, content] of GENERATED_FILES) assert.deepEqual(readJson(path), content);
  });

  it('is current in package.json', () => {
    const { contributes } = readJson('package.json') as { contributes: typeof CONTRIBUTIONS };
    const { configurationDefaults, languages, grammars, snippets } = contributes;
    assert.deepEqual({ configurationDefaults, languages, grammars, snippets }, CONTRIBUTIONS);
  });
});
