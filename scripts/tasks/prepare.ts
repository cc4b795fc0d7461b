/** npm runs this before it packs the package, and after it installs the checkout's own packages. */
import fs from 'node:fs';
import { join } from 'node:path';
import { name } from '../../package.json';
import { build } from '../build/build';
import { root } from '../paths';
import { isWindows } from '../setup/commands';
import { runTask } from '../task';

/**
 * For `npm install --global GIT-URL`, npm makes the installed package a link to its temporary clone,
 * unpacks through that link, and deletes the clone. It needs a real folder there.
 */
function replaceLinkToClone(): void {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  const isTemporaryClone = /[\\/]_cacache[\\/]tmp[\\/]/.test(root);
  if (!isTemporaryClone || isGlobal !== 'true' || !prefix) return;
  const installed = join(prefix, isWindows ? '' : 'lib', 'node_modules', name);
  if (!fs.existsSync(installed) || fs.realpathSync(installed) !== fs.realpathSync(root)) return;
  fs.unlinkSync(installed);
  fs.mkdirSync(installed);
}

runTask(async () => {
  await build();
  replaceLinkToClone();
});
