/** The inferred structure of a template variable, and the sample data that fits it. */

/**
 * How a value is used, from the weakest evidence of its type to the strongest. JSON cannot express
 * an `opaque` value: it is called, or indexed by keys that cannot be foreseen.
 */
const USES = ['mentioned', 'tested', 'printed', 'sized', 'text', 'number', 'opaque'] as const;
export type ValueUse = (typeof USES)[number];

export type Sample = string | number | boolean | Sample[] | { [key: string]: Sample };

const SAMPLE_ITEMS = [1, 2];
/** Each level of lists doubles the file, so deeper lists get one item. */
const DOUBLED_LEVELS = 2;
const DEEPEST = 20;

/** What a template's uses of one value say about it. */
export class Shape {
  /** A literal that the value is compared with, or defaults to. */
  example?: string | number | boolean;
  /** The value is passed to a def from inside that def, so a sample of it would have no end. */
  isRecursive = false;
  private use: ValueUse = 'mentioned';
  private readonly members = new Map<string, Shape>();
  private readonly positions: Shape[] = [];
  private items?: Shape;
  private values?: Shape;

  /** A value that the template computes, whose items have the given shape. */
  static listOf(item: Shape): Shape {
    const list = new Shape();
    list.items = item;
    return list;
  }

  static tupleOf(...positions: Shape[]): Shape {
    const tuple = new Shape();
    tuple.positions.push(...positions);
    return tuple;
  }

  note(use: ValueUse): this {
    if (USES.indexOf(use) > USES.indexOf(this.use)) this.use = use;
    return this;
  }

  member(name: string): Shape {
    const member = this.members.get(name) ?? new Shape();
    this.members.set(name, member);
    return member;
  }

  /** The shape of a list's items. */
  item(): Shape {
    return (this.items ??= new Shape());
  }

  /** The shape of the values of a dict whose keys the template does not name. */
  value(): Shape {
    return (this.values ??= new Shape());
  }

  /** The shape of one item of an unpacked tuple. Ask for the positions in order, from 0. */
  position(index: number): Shape {
    return (this.positions[index] ??= new Shape());
  }

  /** Undefined where JSON has no fitting value, so that the preview keeps its placeholder. */
  private sample(name: string, numbers: readonly number[], depth: number): Sample | undefined {
    if (this.use === 'opaque' || this.isRecursive || depth > DEEPEST) return undefined;
    const of = (shape: Shape, label: string, ...more: number[]) =>
      shape.sample(label, [...numbers, ...more], depth + 1);
    const counts = numbers.length < DOUBLED_LEVELS ? SAMPLE_ITEMS : SAMPLE_ITEMS.slice(0, 1);
    const { items, values, positions, members } = this;

    if (values || members.size > 0) {
      const entries = [
        ...this.memberSamples(numbers, depth),
        ...(values ? counts.flatMap((n) => entryOf(`key${n}`, of(values, name, n))) : []),
      ];
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    }
    if (positions.length > 0) return whole(positions.map((part, at) => of(part, name, at + 1)));
    if (items?.isRecursive) return [];
    if (items || this.use === 'sized') {
      return whole(counts.map((n) => of(items ?? new Shape(), name, n)));
    }
    return this.example ?? this.scalar(name, numbers);
  }

  memberSamples(numbers: readonly number[] = [], depth = 0): [string, Sample][] {
    return [...this.members].flatMap(([name, member]) =>
      entryOf(name, member.sample(name, numbers, depth + 1)),
    );
  }

  private scalar(name: string, numbers: readonly number[]): Sample {
    if (this.use === 'number') return numbers.at(-1) ?? 1;
    if (this.use === 'tested') return true;
    const words = name
      .replace(/(?<=\p{Ll})\p{Lu}/gu, ' $&')
      .replaceAll('_', ' ')
      .trim();
    return [words.charAt(0).toUpperCase() + words.slice(1).toLowerCase(), ...numbers].join(' ');
  }
}

function entryOf(key: string, sample: Sample | undefined): [string, Sample][] {
  return sample === undefined ? [] : [[key, sample]];
}

function whole(parts: (Sample | undefined)[]): Sample[] | undefined {
  return parts.every((part) => part !== undefined) ? parts : undefined;
}
