import { join } from 'node:path';
import type { ConfigurationOptions } from '../../../server/src/project/configuration/keys';
import type { TestEngine } from '../../support/builtin-engine';
import { runReference } from '../../support/reference';

export interface Site {
  /** `main.mako` is rendered. */
  readonly files: Record<string, string>;
  readonly data: Record<string, unknown>;
  readonly settings: Pick<
    ConfigurationOptions,
    'defaultFilters' | 'bufferFilters' | 'strictUndefined'
  >;
}

/** `error` is the exception's class. */
export interface Outcome {
  readonly output?: string;
  readonly error?: string;
}

export function outcomesOfMako(sites: readonly Site[]): Outcome[] {
  return runReference(join(__dirname, 'outcomes.py'), sites) as Outcome[];
}

export async function ourOutcome(
  engine: TestEngine,
  { files, ...scene }: Site,
  trace = false,
): Promise<Outcome> {
  const result = await engine.result(files, { ...scene, entry: 'main.mako', trace });
  return result.ok ? { output: result.output } : { error: result.error.type };
}
