/** Runs in VS Code's extension host, bundled beside the suite's files by `run-suite.ts`. */
import fs from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';
import { recordOutcomes } from '../../../scripts/test/outcomes';

export interface SuitePlan {
  files: string[];
  grep?: string;
  /** Where to write the outcomes. */
  report: string;
}

const TEST_LIMIT_MS = 120_000;

export async function run(): Promise<void> {
  const plan = JSON.parse(fs.readFileSync(join(__dirname, 'plan.json'), 'utf8')) as SuitePlan;
  const mocha = new Mocha({ grep: plan.grep, timeout: TEST_LIMIT_MS, color: false });
  for (const file of plan.files) mocha.addFile(file);
  const outcomes = await new Promise((resolve) => {
    const recorded = recordOutcomes(mocha.run(() => resolve(recorded)));
  });
  fs.writeFileSync(plan.report, JSON.stringify(outcomes));
}
