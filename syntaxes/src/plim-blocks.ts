/** Plim's lines whose indented block is in another language. */
import { CSS_BLOCK, HOLDS_JAVASCRIPT, JAVASCRIPT_BLOCK } from './html';
import { TAG_NAME } from './plim-tags';
import { PYTHON_BLOCK } from './python';
import { embedded, fromMako, groups, include, NEVER, re, type Rule, wordIn } from './rules';

export const DIRECTIVE = 'keyword.control.plim';

/** The rest of a block's first line. `\G` alone would also match at the start of each later line. */
export const REST_OF_LINE = re`\G(?!^)(?=.)`;

/** The dash and name of a directive, as one group. */
export function directive(names: string): string {
  return re`(-\s*+${wordIn(names)})`;
}

/** Basic highlighting for Stylus, since VS Code has no built-in grammar for it. */
const BASIC_STYLUS: Rule[] = [
  { begin: re`(?<!\S)//`, end: '$', name: 'comment.line.double-slash.stylus' },
  { begin: re`/\*`, end: re`\*/`, name: 'comment.block.stylus' },
  { match: `"[^"]*+"|'[^']*+'`, name: 'string.quoted.stylus' },
  { match: re`@[\w-]++`, name: 'keyword.control.at-rule.stylus' },
  { match: re`#\h{3,8}\b`, name: 'constant.other.color.rgb-value.stylus' },
  { match: re`(?<![\w-])-?\.?\d[\w.%]*+`, name: 'constant.numeric.stylus' },
  { match: re`[.#][\w-]++`, name: 'entity.other.attribute-name.class.css' },
  { match: re`(?<![\w-])[\w-]++(?=\()`, name: 'support.function.stylus' },
  { match: re`^\s*+[a-z-]++(?=:?[ \t]++[^\s=])`, name: 'support.type.property-name.stylus' },
];

/** Markdown gives indentation a meaning, so the block's margin is taken off first. */
const WITHOUT_MARGIN: Rule = {
  begin: re`^([ \t]++)(?=\S)`,
  while: re`^(?:\1|(?=\s*+$))`,
  patterns: include('text.html.markdown'),
};

export const BLOCK_LANGUAGES = [
  {
    names: 'md markdown',
    language: 'markdown',
    scope: 'text.html.markdown',
    rules: [WITHOUT_MARGIN],
  },
  { names: 'rst rest', language: 'restructuredtext', scope: 'source.rst' },
  { names: 'coffee', language: 'coffeescript', scope: 'source.coffee' },
  { names: 'scss sass', language: 'scss', scope: 'source.css.scss' },
  {
    names: 'stylus',
    language: 'stylus',
    scope: 'source.stylus',
    rules: [...include('source.stylus'), ...BASIC_STYLUS],
  },
];

/**
 * The indented lines of a block. The tokenizer drops a rule whose only pattern is a grammar that is
 * not installed, so a pattern that never matches is added.
 */
function body(scopes: string, patterns: Rule[]): Rule {
  return { name: scopes, begin: '^', end: NEVER, patterns: [...patterns, { match: NEVER }] };
}

function rawTextTag(name: string, condition: string, scopes: string, grammar: string): Rule {
  return {
    begin: re`((?i:${name}))(?![\w-])${condition}`,
    beginCaptures: groups(TAG_NAME),
    end: NEVER,
    patterns: [
      { begin: REST_OF_LINE, end: '$', patterns: include('#plim-after-name') },
      body(scopes, include(grammar)),
    ],
  };
}

const pythonBlock: Rule = {
  begin: re`(-\s*+py(?:thon)?\b!?|-{3,}+!?)`,
  beginCaptures: groups(DIRECTIVE),
  end: NEVER,
  contentName: PYTHON_BLOCK,
  patterns: [
    {
      begin: REST_OF_LINE,
      end: '(-{3,}+)|$',
      endCaptures: groups(DIRECTIVE),
      patterns: include(fromMako('python-statements')),
    },
    ...include('source.python'),
  ],
};

export const plimBlocks: Rule[] = [
  rawTextTag('script', HOLDS_JAVASCRIPT, JAVASCRIPT_BLOCK, 'source.js'),
  rawTextTag('style', '', CSS_BLOCK, 'source.css'),
  pythonBlock,
  ...BLOCK_LANGUAGES.map(({ names, language, scope, rules = include(scope) }) => ({
    begin: directive(names),
    beginCaptures: groups(DIRECTIVE),
    end: NEVER,
    patterns: [body(embedded('block', language, scope), rules)],
  })),
];
