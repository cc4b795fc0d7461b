/** Starts Pyodide with our runtime, from a snapshot of its memory when there is one. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { loadPyodide, version, type PyodideAPI } from 'pyodide';
import { readCacheFile, saveCacheFile } from '../../../cache-file';
import { pyodideDirectory, pythonDirectory, userCachePath } from '../../../installation';
import type { EmscriptenFs } from './read-only-fs';

const PACKAGES = ['template_runtime', 'preview'];
const SITE_PACKAGES = '/lib/python-runtime';
/**
 * The extension and the command line may be of different versions, and should not evict each other.
 */
const SNAPSHOTS_KEPT = 3;

/** Runs before the snapshot is taken, so that a first render need not import these modules. */
const PREPARATION = `
import sys
sys.path.append("${SITE_PACKAGES}")
import template_runtime.worker.main
import collections, datetime, decimal, itertools, math, os.path, textwrap, urllib.parse
`;

/** Python with the runtime imported: from a snapshot of its memory, which the first start makes. */
export async function startInterpreter(): Promise<PyodideAPI> {
  const sources = runtimeSources();
  const file = new SnapshotFile([version, PREPARATION, ...[...sources].flat()]);
  const snapshot = file.read();
  const restored = snapshot && (await load({ _loadSnapshot: snapshot }).catch(() => undefined));
  if (restored) return restored;

  const pyodide = await load({ _makeSnapshot: true });
  const FS = pyodide.FS as EmscriptenFs;
  for (const [name, text] of sources) {
    const path = posix.join(SITE_PACKAGES, name);
    FS.mkdirTree(posix.dirname(path));
    FS.writeFile(path, text);
  }
  pyodide.runPython(PREPARATION);
  file.write(pyodide.makeMemorySnapshot());
  return pyodide;
}

function load(options: Parameters<typeof loadPyodide>[0]): Promise<PyodideAPI> {
  const ignore = (): void => undefined;
  return loadPyodide({
    ...options,
    indexURL: pyodideDirectory,
    jsglobals: Object.create(null) as object,
    stdin: () => null,
    stdout: ignore,
    stderr: ignore,
  });
}

/** The text of each file of the runtime, by its path below `server/python`, in sorted order. */
function runtimeSources(
  folders = PACKAGES,
  sources = new Map<string, string>(),
): Map<string, string> {
  for (const folder of folders) {
    for (const name of fs.readdirSync(join(pythonDirectory, folder)).sort()) {
      const path = `${folder}/${name}`;
      if (name.endsWith('.py'))
        sources.set(path, fs.readFileSync(join(pythonDirectory, path), 'utf8'));
      else if (/^[a-z]\w*$/.test(name)) runtimeSources([path], sources);
    }
  }
  return sources;
}

/** Where a memory snapshot is kept. Without a usable file, a start is merely slower. */
class SnapshotFile {
  private readonly path: string | undefined;

  /** The file is named by a hash of `inputs`, which are all that the snapshot depends on. */
  constructor(inputs: readonly string[]) {
    const hash = createHash('sha256').update(inputs.join('\0'));
    this.path = userCachePath('snapshots', hash.digest('hex').slice(0, 32));
  }

  read(): Uint8Array | undefined {
    return this.path ? readCacheFile(this.path) : undefined;
  }

  write(snapshot: Uint8Array): void {
    if (!this.path) return;
    saveCacheFile(this.path, [snapshot]);
    try {
      removeOldest(dirname(this.path));
    } catch {
      // There is no folder, or another process is clearing it too.
    }
  }
}

function removeOldest(folder: string): void {
  const newestFirst = fs
    .readdirSync(folder)
    .map((name) => join(folder, name))
    .map((path) => ({ path, time: fs.statSync(path).mtimeMs }))
    .sort((a, b) => b.time - a.time);
  for (const { path } of newestFirst.slice(SNAPSHOTS_KEPT)) fs.rmSync(path, { force: true });
}
