import { Command } from 'commander';
import { lint } from '../lint/checks';
import { runTask } from '../task';
import { testFiles } from '../test/parts';
import { runTests } from '../test/run-tests';
import { conclude, forbidSkipping } from '../test/summary';

const command = new Command('npm test --')
  .argument('[paths...]', 'run only the test files whose path contains one of these')
  .option('--grep <pattern>', 'run only the tests whose title matches')
  .option('--lint', 'run `npm run lint` first, and count its checks')
  .option('--forbid-skips', 'fail a test that is skipped')
  .parse();

runTask(async () => {
  const options = command.opts<{ grep?: string; lint?: true; forbidSkips?: true }>();
  const files = testFiles(command.args);
  const outcomes = [
    ...(options.lint ? await lint() : []),
    ...(await runTests(files, { grep: options.grep })),
  ];
  conclude(options.forbidSkips ? outcomes.map(forbidSkipping) : outcomes);
});
