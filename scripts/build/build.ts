import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import type * as esbuild from 'esbuild';
import { filesUnder } from '../files';
import { cachePath, dist, root } from '../paths';
import { messageOf } from '../task';
import { bundle, FOR_NODE, FOR_WEBVIEW } from './bundle';
import { buildLibrary, lazyLibraries } from './libraries';
import { thirdPartyNotices } from './notices';
import { type Built, writeOutput } from './output';
import { pyrightChecker, pyrightParserOnly } from './pyright';

/** Builds `dist/`. One broken bundle does not stop the others; the error names each that failed. */
export async function build(): Promise<void> {
  const libraries = new Set(['pyright']);
  const bundles = await Promise.allSettled(ourBundles(libraries).map(bundle));
  const results = [...bundles, ...(await Promise.allSettled([...libraries].map(library)))];

  const failures = results.flatMap((result) =>
    result.status === 'rejected' ? [messageOf(result.reason).replace(/^Build failed.*\n/, '')] : [],
  );
  if (failures.length > 0) throw new Error(failures.join('\n'));

  const built = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  removeAllBut(new Set(built.flatMap(({ outputs }) => outputs)));
  const notices = thirdPartyNotices(built.flatMap(({ inputs }) => inputs));
  writeOutput(join(root, 'THIRD-PARTY-NOTICES.md'), notices);
}

function ourBundles(libraries: Set<string>): esbuild.BuildOptions[] {
  const server = { ...FOR_NODE, plugins: [lazyLibraries(libraries), ...pyrightParserOnly] };
  const entry = (source: string, name: string): esbuild.BuildOptions => ({
    entryPoints: { [name]: `./${source}` },
    outdir: dist,
  });
  return [
    { ...entry('server/src/launcher.ts', 'launcher'), ...FOR_NODE },
    // Code that the launcher takes from V8's cache cannot call import(), so that becomes require().
    { ...entry('server/src/main.ts', 'server'), ...server, supported: { 'dynamic-import': false } },
    { ...entry('server/src/render/builtin/worker/main.ts', 'engine-worker'), ...server },
    { ...entry('server/src/render/blocks/worker.ts', 'block-worker'), ...server },
    {
      ...entry('server/src/types/pyright/worker.ts', 'type-worker'),
      ...FOR_NODE,
      plugins: pyrightChecker,
    },
    { ...entry('client/src/extension.ts', 'extension'), ...FOR_NODE, external: ['vscode'] },
    { ...entry('client/src/webview/main.ts', 'webview'), ...FOR_WEBVIEW },
    { ...entry('client/src/webview/frame/main.ts', 'webview-frame'), ...FOR_WEBVIEW },
  ];
}

/** A library is rebuilt only when the pinned packages or these scripts have changed. */
async function library(name: string): Promise<Built> {
  const hash = createHash('sha256').update(`${root} ${name}`);
  hash.update(fs.readFileSync(join(root, 'package-lock.json')));
  for (const script of filesUnder(__dirname)) hash.update(fs.readFileSync(join(__dirname, script)));
  const key = hash.digest('hex');

  const record = cachePath('build', `${encodeURIComponent(name)}.json`);
  if (fs.existsSync(record)) {
    const last = JSON.parse(fs.readFileSync(record, 'utf8')) as Built & { key: string };
    if (last.key === key && last.outputs.every((path) => fs.existsSync(path))) return last;
  }
  const built = await buildLibrary(name);
  writeOutput(record, JSON.stringify({ key, ...built }));
  return built;
}

function removeAllBut(outputs: Set<string>): void {
  for (const path of filesUnder(dist).map((file) => join(dist, file))) {
    if (!outputs.has(path)) fs.rmSync(path, { force: true });
  }
}
