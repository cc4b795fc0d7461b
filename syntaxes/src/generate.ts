/** Writes the grammars and language configurations, and their part of package.json. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { root } from '../../scripts/paths';
import { CONTRIBUTIONS, GENERATED_FILES } from './outputs';

async function writeJson(file: string, content: object): Promise<void> {
  const filepath = join(root, file);
  const options = { ...(await resolveConfig(filepath)), filepath };
  mkdirSync(dirname(filepath), { recursive: true });
  writeFileSync(filepath, await format(JSON.stringify(content), options));
}

async function generate(): Promise<void> {
  for (const [file, content] of GENERATED_FILES) await writeJson(file, content);
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    contributes: object;
  };
  const contributes = { ...manifest.contributes, ...CONTRIBUTIONS };
  await writeJson('package.json', { ...manifest, contributes });
}

void generate();
