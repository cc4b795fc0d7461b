import { join } from 'node:path';
import type { Files } from '../../support/fixture';
import { runReference } from '../../support/reference';

export interface Outcome {
  readonly prints?: string;
  readonly raises?: string;
}

/** What the real Mako makes of the first file of each project. */
export function outcomesOf(cases: readonly { files: Files; context?: object }[]): Outcome[] {
  return runReference(join(__dirname, 'outcomes.py'), cases) as Outcome[];
}
