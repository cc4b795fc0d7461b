/** The timed run of `check` that several rows of the benchmark share. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { relative } from 'node:path';
import type { Program } from './programs';
import type { Project } from './projects';
import { timed } from './sampling';

export const CHECK = ['check', '--format', 'json'];

/** One template in this many gets a mistake. */
const SPACING = 25;

const MISTAKE = '\n<%def name="planted(a)"></%def>${planted(1, 2)}\n';

/** Plants mistakes all over a project, and returns a trial in which `check` has to find each. */
export function checkTrial({ folder, templates }: Project): (program: Program) => Promise<number> {
  const planted = templates.filter((_, index) => index % SPACING === 0);
  for (const path of planted) fs.appendFileSync(path, MISTAKE);
  const expected = planted.map((path) => relative(folder, path).replaceAll('\\', '/')).sort();
  return ({ args, env }) =>
    timed(
      () => spawnSync(process.execPath, args, { cwd: folder, env, maxBuffer: Infinity }),
      ({ status, stdout, stderr }) => {
        assert.equal(status, 1, stderr.toString());
        const found = JSON.parse(stdout.toString()) as { file: string; message: string }[];
        const files = found.filter(({ message }) => message.includes('planted'));
        assert.deepEqual(files.map(({ file }) => file).sort(), expected);
      },
    );
}
