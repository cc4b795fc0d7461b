/** Timing for the benchmark: trials that take turns, and percentiles. */

/** Does one piece of work, checks its result, and returns the milliseconds that the work took. */
export type Trial = () => Promise<number> | number;

export interface Plan {
  readonly rounds: number;
  /** How many trials a side runs in a row, without a pause, in each round. */
  readonly burst?: number;
  /** Rounds that come first and do not count. */
  readonly warmUp?: number;
  /** Runs between turns, so that one side's background work is not charged to the next. */
  readonly settle?: () => Promise<unknown>;
}

/** The sides take turns, so that a change in the machine's load falls on all of them alike. */
export async function interleave<Side extends string>(
  sides: Record<Side, Trial>,
  { rounds, burst = 1, warmUp = 1, settle }: Plan,
): Promise<Record<Side, number[]>> {
  const turns = Object.entries<Trial>(sides).map(([name, trial]) => ({
    name,
    trial,
    times: [] as number[],
  }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { trial, times } of turns) {
      for (let count = 0; count < burst; count++) {
        const time = await trial();
        if (round >= 0) times.push(time);
      }
      await settle?.();
    }
  }
  const entries = turns.map(({ name, times }) => [name, times]);
  return Object.fromEntries(entries) as Record<Side, number[]>;
}

/** Times `work`, and then has `verify` throw unless its result is right. */
export async function timed<Result>(
  work: () => Promise<Result> | Result,
  verify: (result: Result) => unknown,
): Promise<number> {
  const start = performance.now();
  const result = await work();
  const time = performance.now() - start;
  await verify(result);
  return time;
}

export function percentile(times: readonly number[], rank: number): number {
  const sorted = times.toSorted((a, b) => a - b);
  return sorted[Math.ceil((sorted.length * rank) / 100) - 1] ?? NaN;
}

export function median(times: readonly number[]): number {
  return percentile(times, 50);
}

/** Throws unless the answer, as JSON, holds the text. */
export function expectIn(answer: unknown, text: string): void {
  const json = JSON.stringify(answer ?? null);
  if (!json.includes(text)) throw new Error(`Expected ${text} in the answer ${json.slice(0, 500)}`);
}
