import { closest, distance } from 'fastest-levenshtein';
import {
  isOptionKey,
  KEY_TYPES,
  OPTION_KEYS,
  type ConfigurationOptions,
  type KeyType,
} from './keys';

export interface Complaint {
  /** The key, and within its value the entry, that is at fault. */
  readonly at: readonly (string | number)[];
  readonly about: 'key' | 'value';
  readonly message: string;
}

const SHAPES = {
  boolean: 'true or false',
  string: 'a string',
  list: 'a list of strings',
  table: 'a table of strings',
};

/** Keeps what is valid, so that one wrong entry does not cost the others. */
export function validateOptions(written: Record<string, unknown>): {
  options: ConfigurationOptions;
  complaints: Complaint[];
} {
  const options: Record<string, unknown> = {};
  const complaints: Complaint[] = [];
  for (const [key, value] of Object.entries(written)) {
    if (isOptionKey(key)) {
      const valid = value === null ? undefined : validPart(key, value, KEY_TYPES[key], complaints);
      if (valid !== undefined) options[key] = valid;
    } else if (key !== '$schema') {
      const message = `Unknown key ${shown(key)}. ${advice(key, OPTION_KEYS, 'keys')}`;
      complaints.push({ at: [key], about: 'key', message });
    }
  }
  return { options, complaints };
}

/** The keys of `rules` that are no rule's code. */
export function unknownRules(
  { rules = {} }: ConfigurationOptions,
  codes: readonly string[],
): Complaint[] {
  return Object.keys(rules)
    .filter((code) => !codes.includes(code))
    .map((code) => ({
      at: ['rules', code],
      about: 'key',
      message: `Unknown rule ${shown(code)}. ${advice(code, codes, 'rules')}`,
    }));
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function validPart(
  key: string,
  value: unknown,
  { shape, check }: KeyType,
  complaints: Complaint[],
): unknown {
  const complain = (at: Complaint['at'], subject: string, expected: string, found: unknown) => {
    complaints.push({
      at,
      about: 'value',
      message: `${subject} must be ${expected}, not ${shown(found)}.`,
    });
  };
  const accepts = (item: unknown, subject: string, ...within: (string | number)[]) => {
    const expected = typeof item === 'string' ? check?.(item) : (check?.('?') ?? 'a string');
    if (expected) complain([key, ...within], subject, expected, item);
    return !expected;
  };

  if (shape === 'boolean' && typeof value === 'boolean') return value;
  if (shape === 'string') return accepts(value, `"${key}"`) ? value : undefined;
  if (shape === 'list' && Array.isArray(value)) {
    return value.filter((item, index) => accepts(item, `Each entry of "${key}"`, index));
  }
  if (shape === 'table' && isTable(value)) {
    return Object.fromEntries(
      Object.entries(value).filter(([name, item]) => accepts(item, `"${name}" in "${key}"`, name)),
    );
  }
  complain([key], `"${key}"`, SHAPES[shape], value);
  return undefined;
}

function advice(written: string, known: readonly string[], kind: string): string {
  const nearest = closest(written, known);
  const plain = (name: string) => name.toLowerCase().replace(/[-_]/g, '');
  return distance(plain(written), plain(nearest)) <= Math.max(2, written.length / 4)
    ? `Did you mean "${nearest}"?`
    : `The ${kind} are ${known.join(', ')}.`;
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isTable(value)) return 'a table';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 80)) : String(value);
}
