/**
 * Runs `dist/server.js` with the bytecode that V8 compiled for it on an earlier run of the same
 * command. Node does this itself only from version 22.
 */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { readCacheFile, saveCacheFile } from './cache-file';
import { userCachePath } from './installation';
import { setUsualFlags } from './v8-flags';

/** A server may be killed rather than exit, so it saves once it has answered its first requests. */
const SAVE_AFTER_MS = 5000;
const USAGE_ERROR = 2;

type ModuleBody = (require: NodeJS.Require, module: object, file: string, folder: string) => void;

function launch(bundle: string, command: string): void {
  setUsualFlags();
  const source = fs.readFileSync(bundle);
  const cache = userCachePath('bytecode', `${command}-${process.versions.v8}-${process.arch}`);
  const cachedData = cache ? readBytecode(cache, source) : undefined;
  const script = new Script(
    `(function (require, module, __filename, __dirname) {${source.toString()}\n})`,
    { filename: bundle, cachedData },
  );
  if (cache && isMainThread && (!cachedData || script.cachedDataRejected)) {
    afterWarmUp(() => {
      setUsualFlags();
      saveCacheFile(cache, [source, script.createCachedData()]);
    });
  }
  const body = script.runInThisContext() as ModuleBody;
  body(createRequire(bundle), { exports: {} }, bundle, dirname(bundle));
}

/** V8 compiles a function when it is first called, so bytecode taken late covers the most. */
function afterWarmUp(save: () => void): void {
  const onExit = (status: number): void => {
    if (status !== USAGE_ERROR) save();
  };
  process.once('exit', onExit);
  setTimeout(() => {
    process.off('exit', onExit);
    save();
  }, SAVE_AFTER_MS).unref();
}

/** The file starts with the source it was made from, because V8 itself compares only the length. */
function readBytecode(path: string, source: Buffer): Buffer | undefined {
  const saved = readCacheFile(path);
  const isCurrent = saved?.subarray(0, source.length).equals(source);
  return isCurrent ? saved?.subarray(source.length) : undefined;
}

launch(join(__dirname, 'server.js'), /^[a-z]+$/.exec(process.argv[2] ?? '')?.[0] ?? 'help');
