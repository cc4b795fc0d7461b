/** Runs in VS Code's extension host, bundled beside the suite's files by `run-suite.ts`. */
import fs from 'node:fs';
import Mocha from 'mocha';
import { recordOutcomes } from '../../../scripts/test/outcomes';
import { SUITE_STARTED } from './editor';

export interface SuitePlan {
  files: string[];
  grep?: string;
  /** Where to write the outcomes. */
  report: string;
}

const TEST_LIMIT_MS = 120_000;

/** The bundler fills this in. */
declare const SUITE_PLAN: SuitePlan;

export async function run(): Promise<void> {
  console.log(SUITE_STARTED);
  const { files, grep, report } = SUITE_PLAN;
  const mocha = new Mocha({ grep, timeout: TEST_LIMIT_MS, color: false });
  for (const file of files) mocha.addFile(file);
  const outcomes = await new Promise((resolve) => {
    const recorded = recordOutcomes(mocha.run(() => resolve(recorded)));
  });
  fs.writeFileSync(report, JSON.stringify(outcomes));
}
