import { runEditorSuite } from '../../test/editor/harness/run-suite';
import { build } from '../build/build';
import { type MochaOptions, runMocha } from './mocha';
import { installNeeds } from './needs';
import type { Outcome } from './outcomes';
import { byPart, IN_EDITOR } from './parts';
import { preparation, step } from './step';

/** Builds, installs what these test files need, and runs them. No failure stops the rest. */
export async function runTests(files: string[], options: MochaOptions): Promise<Outcome[]> {
  const parts = byPart(files);
  const outcomes = [
    ...(await preparation('Could not build', build)),
    ...(await installNeeds([...parts.keys()])),
  ];
  for (const [part, members] of parts) {
    console.log(`\n== test/${part}`);
    const run = part === IN_EDITOR ? runEditorSuite : runMocha;
    outcomes.push(...(await step(`test/${part}`, () => run(members, options))));
  }
  return outcomes;
}
