import { writeFileSync } from 'node:fs';
import Mocha from 'mocha';
import { recordOutcomes } from './outcomes';

/** Mocha's usual report, plus the outcomes as JSON in the file that the `report` option names. */
class RecordingReporter extends Mocha.reporters.Spec {
  constructor(runner: Mocha.Runner, options: Mocha.MochaOptions) {
    super(runner, options);
    const { report, unlimited } = options.reporterOptions as { report: string; unlimited?: true };
    // `--timeout 0` is not enough, because a suite's own timeout overrides it.
    if (unlimited) {
      for (const event of ['test', 'hook']) {
        runner.on(event, (runnable: Mocha.Runnable) => runnable.timeout(0));
      }
    }
    const outcomes = recordOutcomes(runner);
    runner.once('end', () => writeFileSync(report, JSON.stringify(outcomes)));
  }
}

// Mocha takes the module itself as the class.
module.exports = RecordingReporter;
