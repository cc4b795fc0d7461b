/** Checks the keys and values of a configuration, and says what is wrong with each invalid one. */
import { closest, distance } from 'fastest-levenshtein';
import {
  isOptionKey,
  KEY_TYPES,
  OPTION_KEYS,
  type ConfigurationOptions,
  type KeyType,
} from './keys';

export interface OptionDiagnostic {
  /** The invalid key, followed by the index or name of the invalid entry in its value. */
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
  diagnostics: OptionDiagnostic[];
} {
  const options: Record<string, unknown> = {};
  const diagnostics: OptionDiagnostic[] = [];
  for (const [key, value] of Object.entries(written)) {
    if (isOptionKey(key)) {
      const valid = value === null ? undefined : validPart(key, value, KEY_TYPES[key], diagnostics);
      if (valid !== undefined) options[key] = valid;
    } else if (key !== '$schema') {
      const message = `Unknown key ${shown(key)}. ${advice(key, OPTION_KEYS, 'keys')}`;
      diagnostics.push({ at: [key], about: 'key', message });
    }
  }
  return { options, diagnostics };
}

/** The keys of `rules` that are no rule's code. */
export function unknownRules(
  { rules = {} }: ConfigurationOptions,
  codes: readonly string[],
): OptionDiagnostic[] {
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
  diagnostics: OptionDiagnostic[],
): unknown {
  const report = (at: OptionDiagnostic['at'], label: string, expected: string, found: unknown) => {
    diagnostics.push({
      at,
      about: 'value',
      message: `${label} must be ${expected}, not ${shown(found)}.`,
    });
  };
  const accepts = (item: unknown, label: string, ...within: (string | number)[]) => {
    const expected = typeof item === 'string' ? check?.(item) : (check?.('?') ?? 'a string');
    if (expected) report([key, ...within], label, expected, item);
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
  report([key], `"${key}"`, SHAPES[shape], value);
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
