import fs from 'node:fs';
import { join, posix } from 'node:path';
import { loadPyodide, version, type PyodideAPI } from 'pyodide';
import { pyodideDirectory, pythonDirectory } from '../../../installation';
import type { EmscriptenFs } from './read-only-fs';
import { SnapshotFile } from './snapshot-file';

const PACKAGES = ['template_runtime', 'preview'];
const SITE_PACKAGES = '/lib/python-runtime';

/** All that a first render would otherwise stop to import or to compile. */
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

/** By their paths below `server/python`, in order. */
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
