/**
 * Mako's tags with their attributes, and its control keywords, built-in filters and reserved names.
 */
import type { FragmentKind } from '../python/parse-fragment';
import type { TagType } from './tree';

/** How Mako reads the value of an attribute. */
export interface AttributeRule {
  /** The value may hold `${…}`. */
  readonly interpolated?: boolean;
  readonly python?: FragmentKind;
  /** The value is evaluated while the template compiles, so it can name no variable. */
  readonly constant?: boolean;
}

export interface TagRule {
  readonly attributes: Readonly<Record<string, AttributeRule>>;
  readonly required?: string;
  /** The tag takes any `cache_…` attribute. */
  readonly cacheable?: boolean;
  /** The tag normally has no body. */
  readonly empty?: boolean;
}

const PLAIN: AttributeRule = {};
export const INTERPOLATED: AttributeRule = { interpolated: true };
const FLAG: AttributeRule = { python: 'expression', constant: true };
const FILTERS: AttributeRule = { python: 'filterAttribute' };
const PARAMETERS: AttributeRule = { python: 'parameters' };
const CALLABLE = {
  buffered: FLAG,
  cached: FLAG,
  filter: FILTERS,
  decorator: { python: 'expression' },
} as const;

export const TAG_RULES: Readonly<Record<Exclude<TagType, 'unknown'>, TagRule>> = {
  page: {
    attributes: { args: PARAMETERS, expression_filter: FILTERS, cached: FLAG, enable_loop: FLAG },
    cacheable: true,
    empty: true,
  },
  inherit: { attributes: { file: INTERPOLATED }, required: 'file', empty: true },
  include: {
    attributes: { file: INTERPOLATED, args: { python: 'arguments' }, import: INTERPOLATED },
    required: 'file',
    empty: true,
  },
  namespace: {
    attributes: {
      name: PLAIN,
      file: INTERPOLATED,
      import: PLAIN,
      module: PLAIN,
      inheritable: FLAG,
    },
    empty: true,
  },
  def: {
    attributes: { name: { python: 'signature' }, ...CALLABLE },
    required: 'name',
    cacheable: true,
  },
  block: { attributes: { name: PLAIN, args: PARAMETERS, ...CALLABLE }, cacheable: true },
  call: { attributes: { expr: { python: 'expression' }, args: PARAMETERS }, required: 'expr' },
  text: { attributes: { filter: FILTERS } },
  'namespace-call': { attributes: { args: PARAMETERS } },
};

export function tagTypeOf(name: string): TagType {
  if (name.includes(':')) return 'namespace-call';
  return Object.hasOwn(TAG_RULES, name) ? (name as TagType) : 'unknown';
}

export function isNormallyEmpty(type: TagType): boolean {
  return type === 'unknown' || TAG_RULES[type].empty === true;
}

/** The keywords that open a control structure, each with those that may continue it. */
export const CONTROL_KEYWORDS: ReadonlyMap<string, readonly string[]> = new Map([
  ['if', ['elif', 'else']],
  ['for', ['else']],
  ['while', []],
  ['try', ['except']],
  ['with', []],
]);

export const BRANCH_KEYWORDS: ReadonlySet<string> = new Set([...CONTROL_KEYWORDS.values()].flat());

/** Filters that Mako knows without a definition, besides `decode.<encoding>`. */
export const BUILTIN_FILTERS: ReadonlySet<string> = new Set(
  'h u x trim entity str unicode decode n'.split(' '),
);

export const RESERVED_NAMES: ReadonlySet<string> = new Set([
  'context',
  'loop',
  'UNDEFINED',
  'STOP_RENDERING',
]);
