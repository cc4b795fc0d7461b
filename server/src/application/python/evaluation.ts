/** Controls a static evaluation of Python: which branches it takes, and how much work it may do. */

// Which branch of an `if` or a `try` runs is known only at run time. An evaluation follows the
// likeliest branch, and `inEveryBranch` repeats the evaluation for the others.

const MAX_RUNS = 32;

/** For each place where the code branches, the option that is taken. */
type Picks = ReadonlyMap<object, number>;

interface Run {
  readonly picks: Map<object, number>;
  /** The runs that are to follow. */
  readonly queue: Picks[];
}

let current: Run | undefined;

/**
 * Picks this run's value among those that a piece of code may have, which are given likeliest
 * first. `place` identifies that piece of code across runs.
 */
export function choose<Option>(place: object, options: readonly Option[]): Option | undefined {
  if (!current || options.length < 2) return options[0];
  const { picks, queue } = current;
  if (!picks.has(place)) {
    for (let pick = 1; pick < options.length && queue.length <= MAX_RUNS; pick++)
      queue.push(new Map(picks).set(place, pick));
    picks.set(place, 0);
  }
  return options[picks.get(place) ?? 0] ?? options[0];
}

export function isTryingEveryBranch(): boolean {
  return current !== undefined;
}

/**
 * The result for each path through the code, the likeliest first. `rest` stands for the paths
 * beyond the limit.
 */
export function inEveryBranch<Result>(evaluate: () => Result, rest: Result): Result[] {
  const outer = current;
  const queue: Picks[] = [new Map()];
  const results: Result[] = [];
  try {
    for (const picks of queue) {
      if (results.length === MAX_RUNS) return [...results, rest];
      current = { picks: new Map(picks), queue };
      results.push(evaluate());
    }
    return results;
  } finally {
    current = outer;
  }
}

const MAX_DEPTH = 60;
const MAX_STEPS = 20_000;

let depth = 0;
let steps = 0;

/**
 * Runs one step of an evaluation, or gives `otherwise` once the whole has gone too deep or too
 * long. Definitions can be circular, and `a = b + b` over and over grows exponentially.
 */
export function withinBudget<Result>(otherwise: Result, step: () => Result): Result {
  if (depth === 0) steps = 0;
  if (depth >= MAX_DEPTH || ++steps > MAX_STEPS) return otherwise;
  depth++;
  try {
    return step();
  } finally {
    depth--;
  }
}
