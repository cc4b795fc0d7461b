/** `npm run fuzz`: runs the property tests with many more cases and a new seed. */
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { root } from '../paths';
import { runTask } from '../task';
import { testFiles } from '../test/parts';
import { runTests } from '../test/run-tests';
import { conclude } from '../test/summary';

const command = new Command('npm run fuzz --')
  .argument('[paths...]', 'run only the test files whose path contains one of these')
  .option('--runs <count>', 'cases for each test', process.env.FUZZ_RUNS ?? '20000')
  .option('--seed <number>', 'repeat an earlier run (default: a new seed)', process.env.FUZZ_SEED)
  .parse();

function isSeeded(file: string): boolean {
  return fs.readFileSync(join(root, file), 'utf8').includes('fuzzParameters(');
}

runTask(async () => {
  const { runs, seed = String(randomInt(1, 2 ** 31)) } = command.opts<{
    runs: string;
    seed?: string;
  }>();
  Object.assign(process.env, { FUZZ_RUNS: runs, FUZZ_SEED: seed });
  const repeat = `To repeat this run: npm run fuzz -- --runs ${runs} --seed ${seed}`;
  console.log(repeat);
  const outcomes = await runTests(testFiles(command.args).filter(isSeeded), { unlimited: true });
  console.log(repeat);
  conclude(outcomes);
});
