/** Packs the extension as a `.vsix` file. */
import fs from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { filesUnder } from '../files';
import { root } from '../paths';
import { run } from '../setup/commands';
import { temporaryFolder } from '../temporary-folder';
import { withoutRelativeLinks } from './readme';

interface Manifest {
  name: string;
  version: string;
  files: string[];
  repository?: unknown;
}

/** Writes the extension's package, as last built, into a folder and returns its path. */
export function packageExtension(folder: string): string {
  const manifest = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8')) as Manifest;
  const vsix = join(folder, `${manifest.name}-${manifest.version}.vsix`);
  const flags = ['--no-dependencies', '--allow-missing-repository', '--out', vsix];
  run(process.execPath, [require.resolve('@vscode/vsce/vsce'), 'package', ...flags], {
    cwd: stage(manifest),
  });
  return vsix;
}

/** Copies the shipped files to a new folder, because in the checkout vsce would walk `.cache`. */
function stage(manifest: Manifest): string {
  const files = new Map<string, string | Buffer>();
  for (const path of [...manifest.files, 'README.md'].flatMap(filesMatching)) {
    files.set(path, fs.readFileSync(join(root, path)));
  }
  const readme = files.get('README.md')?.toString();
  if (readme && !manifest.repository) files.set('README.md', withoutRelativeLinks(readme));
  const forNpm = ['files', 'scripts', 'allowScripts', 'devDependencies'];
  const shipped = Object.fromEntries(
    Object.entries(manifest).filter(([key]) => !forNpm.includes(key)),
  );
  files.set('package.json', JSON.stringify(shipped, undefined, 2));
  files.set('.vscodeignore', '');
  return temporaryFolder(Object.fromEntries(files));
}

/** What an entry of `files` in package.json names: a file, a folder or a glob. */
function filesMatching(entry: string): string[] {
  const { base, glob, isGlob } = picomatch.scan(entry);
  if (!isGlob && fs.statSync(join(root, entry), { throwIfNoEntry: false })?.isFile())
    return [entry];
  if (base === '') return fs.readdirSync(root).filter((name) => picomatch.isMatch(name, glob));
  return filesUnder(join(root, base))
    .filter((path) => !isGlob || picomatch.isMatch(path, glob))
    .map((path) => `${base}/${path}`);
}
