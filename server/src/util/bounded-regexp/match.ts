/**
 * Matches a user's pattern in linear time. JavaScript's own engine can take years over `(\w+\s?)+:=`,
 * and the linear engines of libraries have no lookarounds or backreferences.
 */
import { automatonOf, type State } from './automaton';

/** Limits on the work of one match. Only backreferences, repeated lookarounds and huge patterns reach them. */
const STEPS_AT_LEAST = 10_000;
const STEPS_PER_CHARACTER = 300;

/** The offsets at which the groups start and end. */
type Captures = readonly (number | undefined)[];
type Attempt = readonly [state: State, offset: number, captures: Captures];

const automata = new WeakMap<RegExp, State | undefined>();

/** Whether the text starts with a match; nothing if it would take too long to tell. */
export function matchesAtStart(pattern: RegExp, text: string): boolean | undefined {
  if (!automata.has(pattern)) automata.set(pattern, automatonOf(pattern));
  const start = automata.get(pattern);
  if (!start) return undefined;
  const search = new Search(text, pattern.ignoreCase);
  const isMatch = search.run([start, 0, []]) !== undefined;
  return search.stepsLeft < 0 ? undefined : isMatch;
}

/** Backtracks as usual, but never makes the same attempt twice. */
class Search {
  stepsLeft: number;

  constructor(
    private readonly text: string,
    private readonly ignoresCase: boolean,
  ) {
    this.stepsLeft = STEPS_AT_LEAST + STEPS_PER_CHARACTER * text.length;
  }

  run(first: Attempt): Captures | undefined {
    const made = new Set<number | string>();
    const pending = [first];
    for (let attempt; (attempt = pending.pop()) && --this.stepsLeft >= 0;) {
      const [state, offset, captures] = attempt;
      if (state.kind === 'accept') return captures;
      if (state.kind !== 'choice') {
        const next = this.step(state, offset, captures);
        if (next) pending.push(next);
        continue;
      }
      const place = state.id * (this.text.length + 1) + offset;
      const key = captures.length > 0 ? `${place} ${captures.join()}` : place;
      if (made.has(key)) continue;
      made.add(key);
      for (const option of state.options.toReversed()) pending.push([option, offset, captures]);
    }
    return undefined;
  }

  private step(
    state: Extract<State, { next: State }>,
    offset: number,
    captures: Captures,
  ): Attempt | undefined {
    const { next } = state;
    switch (state.kind) {
      case 'test': {
        const at = offset + Math.min(state.width, 0);
        state.test.lastIndex = at;
        const passes = at >= 0 && state.test.test(this.text);
        return passes ? [next, offset + state.width, captures] : undefined;
      }
      case 'look': {
        const found = this.run([state.body, offset, captures]);
        return (found === undefined) === state.negate
          ? [next, offset, found ?? captures]
          : undefined;
      }
      case 'save': {
        const saved = [...captures];
        saved[state.slot] = offset;
        return [next, offset, saved];
      }
      case 'reference': {
        const [start = 0, end = start] = captures.slice(2 * state.group);
        const to = offset + state.direction * Math.max(0, end - start);
        const isRepeated = to >= 0 && this.folded(offset, to) === this.folded(start, end);
        return isRepeated ? [next, to, captures] : undefined;
      }
    }
  }

  /** The text between two offsets, in either order. */
  private folded(one: number, other: number): string {
    const text = this.text.substring(one, other);
    return this.ignoresCase ? text.toUpperCase() : text;
  }
}
