/** The options that a configuration file may set, and what counts as a valid value of each. */
import { canonicalCodecName } from '../encoding/codec-names';
import type { EngineName, RuleLevel } from '../settings';

/** The keys of `mako-plim.json`, with their values as written. */
export interface ConfigurationOptions {
  directories?: readonly string[];
  mako?: readonly string[];
  plim?: readonly string[];
  exclude?: readonly string[];
  defaultFilters?: readonly string[];
  bufferFilters?: readonly string[];
  imports?: readonly string[];
  strictUndefined?: boolean;
  enableLoop?: boolean;
  inputEncoding?: string;
  outputEncoding?: string;
  encodingErrors?: string;
  globals?: readonly string[];
  rules?: Readonly<Record<string, RuleLevel>>;
  engine?: EngineName;
  python?: string;
  preprocessor?: string;
  customSyntax?: readonly string[];
  customTags?: readonly string[];
  types?: boolean;
  static?: Readonly<Record<string, string>>;
}

export type OptionKey = keyof ConfigurationOptions;

/** Says what a string should have been, or nothing when it is fine. */
type Check = (text: string) => string | undefined;

export interface KeyType {
  readonly shape: 'boolean' | 'string' | 'list' | 'table';
  /** Checks the string itself, or each string in the list or table. */
  readonly check?: Check;
}

const oneOf =
  (...choices: string[]): Check =>
  (text) =>
    choices.includes(text)
      ? undefined
      : `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;

const encoding: Check = (text) =>
  canonicalCodecName(text) ? undefined : 'an encoding that Python knows, such as "utf-8"';

const filled: Check = (text) => (text === '' ? 'a string that is not empty' : undefined);

const LONGEST_GLOB = 4096;

const glob: Check = (text) =>
  text.length > LONGEST_GLOB ? `a glob of at most ${LONGEST_GLOB} characters` : filled(text);

const pattern: Check = (text) => (compilePattern(text) ? undefined : 'a regular expression');

const entryPoint: Check = (text) =>
  /^[\p{L}\d_.]+:[\p{L}\d_.]+$/u.test(text) ? undefined : 'of the form "module:name"';

export const KEY_TYPES: Readonly<Record<OptionKey, KeyType>> = {
  directories: { shape: 'list' },
  mako: { shape: 'list', check: glob },
  plim: { shape: 'list', check: glob },
  exclude: { shape: 'list', check: glob },
  defaultFilters: { shape: 'list', check: filled },
  bufferFilters: { shape: 'list', check: filled },
  imports: { shape: 'list' },
  strictUndefined: { shape: 'boolean' },
  enableLoop: { shape: 'boolean' },
  inputEncoding: { shape: 'string', check: encoding },
  outputEncoding: { shape: 'string', check: encoding },
  encodingErrors: {
    shape: 'string',
    check: oneOf(
      'strict',
      'ignore',
      'replace',
      'xmlcharrefreplace',
      'htmlentityreplace',
      'backslashreplace',
      'namereplace',
      'surrogateescape',
      'surrogatepass',
    ),
  },
  globals: { shape: 'list' },
  rules: { shape: 'table', check: oneOf('error', 'warning', 'hint', 'off') },
  engine: { shape: 'string', check: oneOf('builtin', 'project') },
  python: { shape: 'string', check: filled },
  preprocessor: { shape: 'string', check: entryPoint },
  customSyntax: { shape: 'list', check: pattern },
  customTags: { shape: 'list', check: filled },
  types: { shape: 'boolean' },
  static: { shape: 'table' },
};

export const OPTION_KEYS = Object.keys(KEY_TYPES) as readonly OptionKey[];

export function isOptionKey(key: string): key is OptionKey {
  return Object.hasOwn(KEY_TYPES, key);
}

/** Translates a pattern for Python's `re.match`, which matches only at the start of the text. */
export function compilePattern(source: string): RegExp | undefined {
  const [prefix = '', inlineFlags = ''] = /^\(\?([aimsux]+)\)/.exec(source) ?? [];
  const body = source.slice(prefix.length);
  const translated = (inlineFlags.includes('x') ? withoutLayout(body) : body).replace(
    /\\[\s\S]|\(\?P<|\(\?P=(\w+)\)/g,
    (token, group?: string) => (group ? `\\k<${group}>` : (PYTHON_TOKENS[token] ?? token)),
  );
  try {
    return new RegExp(`^(?:${new RegExp(translated).source})`, inlineFlags.replace(/[aux]/g, ''));
  } catch {
    return undefined;
  }
}

const PYTHON_TOKENS: Readonly<Record<string, string>> = { '(?P<': '(?<', '\\A': '^', '\\Z': '$' };

/** A verbose pattern without its white space and comments. */
function withoutLayout(source: string): string {
  return source.replace(/(\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*\])|\s+|#.*/g, '$1');
}
