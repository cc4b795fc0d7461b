import { statSync } from 'node:fs';
import { build } from '../build/build';
import { packageExtension } from '../package/vsix';
import { root } from '../paths';
import { runTask } from '../task';

runTask(async () => {
  await build();
  const vsix = packageExtension(root);
  console.log(`${vsix} (${(statSync(vsix).size / 1e6).toFixed(1)} MB)`);
});
