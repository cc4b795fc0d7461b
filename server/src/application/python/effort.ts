const MOST_DEPTH = 60;
const MOST_STEPS = 20_000;

let depth = 0;
let steps = 0;

/**
 * Runs one step of an evaluation, or gives `otherwise` once the whole has gone too deep or too
 * long. Definitions can be circular, and `a = b + b` over and over grows exponentially.
 */
export function withinEffort<Result>(otherwise: Result, step: () => Result): Result {
  if (depth === 0) steps = 0;
  if (depth >= MOST_DEPTH || ++steps > MOST_STEPS) return otherwise;
  depth++;
  try {
    return step();
  } finally {
    depth--;
  }
}
