/** Property and differential tests are seeded and quick. `npm run fuzz` lengthens and reseeds them. */

const DEFAULT_SEED = 1;

/**
 * Parameters for fast-check's `assert` and `sample`: `quickRuns` cases from a fixed seed, unless
 * FUZZ_RUNS and FUZZ_SEED say otherwise. `npm run fuzz` runs each test file that imports this.
 */
export function fuzzParameters(quickRuns: number): { numRuns: number; seed: number } {
  return {
    numRuns: wholeNumberIn('FUZZ_RUNS') ?? quickRuns,
    seed: wholeNumberIn('FUZZ_SEED') ?? DEFAULT_SEED,
  };
}

function wholeNumberIn(variable: string): number | undefined {
  const value = process.env[variable];
  if (!value) return undefined;
  if (!/^[1-9]\d*$/.test(value)) {
    throw new Error(`${variable} must be a positive whole number, not "${value}".`);
  }
  return Number(value);
}
