/** Compiles a regular expression into a graph of states, for a matcher that cannot take exponential time. */
import type * as Regexpp from '@eslint-community/regexpp';
import type { AST } from '@eslint-community/regexpp';

/** Counted repeats are written out, so `(a{999}){999}` would fill the memory. */
const MOST_STATES = 100_000;

export type State = { readonly id: number } & Step;

type Step =
  | { readonly kind: 'accept' }
  /** The options are tried in order, and the first that leads to a match wins. */
  | { readonly kind: 'choice'; readonly options: State[] }
  /** Tests one character. `width` is 1, or -1 in a lookbehind, or 0 for an assertion such as `\b`. */
  | { readonly kind: 'test'; readonly test: RegExp; readonly width: number; readonly next: State }
  | { readonly kind: 'look'; readonly body: State; readonly negate: boolean; readonly next: State }
  /** Group number `n` starts at the offset in slot `2n`, and ends at the one in slot `2n + 1`. */
  | { readonly kind: 'save'; readonly slot: number; readonly next: State }
  | {
      readonly kind: 'reference';
      readonly group: number;
      readonly direction: Direction;
      readonly next: State;
    };

type Direction = 1 | -1;

/** The first state of a pattern without the `u` flag; nothing if it is too large or too deep. */
export function automatonOf({ source, flags }: RegExp): State | undefined {
  const { RegExpParser } = require('@eslint-community/regexpp') as typeof Regexpp;
  try {
    const { alternatives } = new RegExpParser().parsePattern(source);
    return new Builder(flags).whole(alternatives, 1);
  } catch (error) {
    if (error instanceof RangeError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Builds from the end, so that each state knows the one after it. */
class Builder {
  private count = 0;
  /** Only the groups that a backreference uses, since each multiplies the cases to try. */
  private readonly groups: AST.CapturingGroup[] = [];

  constructor(private readonly flags: string) {}

  whole(alternatives: readonly AST.Alternative[], direction: Direction): State {
    return this.either(alternatives, direction, this.add({ kind: 'accept' }));
  }

  private either(
    alternatives: readonly AST.Alternative[],
    direction: Direction,
    next: State,
  ): State {
    const options = alternatives.map(({ elements }) =>
      (direction > 0 ? elements.toReversed() : elements).reduce(
        (after: State, element) => this.element(element, direction, after),
        next,
      ),
    );
    return this.add({ kind: 'choice', options });
  }

  private element(node: AST.Element, direction: Direction, next: State): State {
    switch (node.type) {
      case 'Group':
        return this.either(node.alternatives, direction, next);
      case 'CapturingGroup':
        return this.capture(node, direction, next);
      case 'Quantifier':
        return this.repeat(node, direction, next);
      case 'Backreference': {
        const [target] = [node.resolved].flat();
        if (!target) return next;
        return this.add({ kind: 'reference', group: this.numberOf(target), direction, next });
      }
      case 'Assertion': {
        if (!('alternatives' in node)) return this.test(node.raw, 0, next);
        const body = this.whole(node.alternatives, node.kind === 'lookahead' ? 1 : -1);
        return this.add({ kind: 'look', body, negate: node.negate, next });
      }
      case 'Character':
        return this.test(`\\u${node.value.toString(16).padStart(4, '0')}`, direction, next);
      default:
        return this.test(node.raw, direction, next);
    }
  }

  private capture(node: AST.CapturingGroup, direction: Direction, next: State): State {
    if (node.references.length === 0) return this.either(node.alternatives, direction, next);
    const start = 2 * this.numberOf(node);
    const [first, last] = direction > 0 ? [start, start + 1] : [start + 1, start];
    const closing = this.add({ kind: 'save', slot: last, next });
    const body = this.either(node.alternatives, direction, closing);
    return this.add({ kind: 'save', slot: first, next: body });
  }

  private repeat(node: AST.Quantifier, direction: Direction, next: State): State {
    const { element, min, max, greedy } = node;
    const orSkip = (turn: State) => (greedy ? [turn, next] : [next, turn]);
    let start = next;
    if (max === Infinity) {
      const options: State[] = [];
      start = this.add({ kind: 'choice', options });
      options.push(...orSkip(this.element(element, direction, start)));
    } else {
      for (let turn = min; turn < max; turn++) {
        const options = orSkip(this.element(element, direction, start));
        start = this.add({ kind: 'choice', options });
      }
    }
    for (let turn = 0; turn < min; turn++) start = this.element(element, direction, start);
    return start;
  }

  private test(source: string, width: number, next: State): State {
    return this.add({ kind: 'test', test: new RegExp(source, `${this.flags}y`), width, next });
  }

  private numberOf(group: AST.CapturingGroup): number {
    if (!this.groups.includes(group)) this.groups.push(group);
    return this.groups.indexOf(group);
  }

  private add(step: Step): State {
    if (this.count >= MOST_STATES) throw new RangeError('The pattern is too large.');
    return { id: this.count++, ...step };
  }
}
