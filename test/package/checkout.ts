import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/paths';
import { run } from '../../scripts/setup/commands';
import { temporaryFolder } from '../support/temporary-folder';

/** A new repository whose one commit is the checkout as it stands, without what Git ignores. */
export function freshRepository(): string {
  const listed = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  const files = listed.split('\0').filter((file) => file && fs.existsSync(join(root, file)));
  const cwd = temporaryFolder(
    Object.fromEntries(files.map((file) => [file, fs.readFileSync(join(root, file))])),
  );
  const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgSign=false'];
  const flags = settings.flatMap((setting) => ['-c', setting]);
  run('git', ['init'], { cwd });
  run('git', ['add', '--all'], { cwd });
  run('git', [...flags, 'commit', '--no-verify', '--message', 'Snapshot'], { cwd });
  return cwd;
}
