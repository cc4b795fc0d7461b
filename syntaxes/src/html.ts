/**
 * The HTML around Mako. HTML's own grammar reads `<h${n}>` and `data-${key}` as single names and
 * lets an unclosed quote run on, so tags are defined here; comments and entities are included.
 */
import { UNCLOSED_VALUE } from './recovery';
import {
  embedded,
  groups,
  include,
  LONG_LINE,
  NEAR_LINE_START,
  quoted,
  QUOTES,
  re,
  type Repository,
  type Rule,
} from './rules';

const TAG = 'meta.tag.html';
const TAG_END = groups('punctuation.definition.tag.end.html');
const TAG_START = groups('punctuation.definition.tag.begin.html', 'entity.name.tag.html');
const ATTRIBUTE_NAME = 'entity.other.attribute-name.html';
const EQUALS = 'punctuation.separator.key-value.html';

export const ENTITIES = 'text.html.basic#entities';
export const JAVASCRIPT_BLOCK = embedded('block', 'javascript', 'source.js');
export const CSS_BLOCK = embedded('block', 'css', 'source.css');

/** A lookahead for after `<script`, which fails if the `type` is that of a client-side template. */
export const HOLDS_JAVASCRIPT = re`(?![^<>]{0,200}\btype=["']?text/[\w-]*(?:template|html|handlebars|tmpl))`;

/** One character of a bare word that is not the start of Mako's `${`. */
const WORD_CHARACTER = re`(?:[^\s"'<>/=$]|\$(?!\{))`;

/** An attribute whose one-line value is code. The code is a capture, so it cannot outrun its quote. */
function codeAttribute(name: string, language: string, scope: string, grammar: string): Rule[] {
  return QUOTES.map(({ kind, quote }) => {
    const string = `string.quoted.${kind}.html`;
    const content = re`(?:[^${quote}$<\n]++|\$\{[^{}]*+\}|\$(?!\{)|<(?!%))*+`;
    return {
      match: re`(?<![\w:-])(${name})(=)${NEAR_LINE_START}(?!.{${LONG_LINE}})(${quote})(${content})(${quote})`,
      captures: {
        ...groups(ATTRIBUTE_NAME, EQUALS, string),
        4: { name: embedded('line', language, scope), patterns: include(grammar) },
        5: { name: string },
      },
    };
  });
}

const attributes: Rule[] = [
  ...codeAttribute('on[a-z]++', 'javascript', 'source.js', 'source.js'),
  ...codeAttribute('style', 'css', 'source.css', 'source.css#rule-list-innards'),
  // A quote that touches a word is left over from a mistake, and opens nothing.
  { match: re`(?<=\w)["']` },
  ...QUOTES.map((style) => ({
    ...quoted(style, 'html', UNCLOSED_VALUE),
    patterns: include(ENTITIES),
  })),
  {
    match: re`(=)((?:${WORD_CHARACTER}|/(?!>))*+)`,
    captures: groups(EQUALS, 'string.unquoted.html'),
  },
  { match: `${WORD_CHARACTER}++`, name: ATTRIBUTE_NAME },
];

const tag: Rule = {
  name: TAG,
  begin: re`(</?)([A-Za-z][\w:.-]*+|(?=\$\{))`,
  beginCaptures: TAG_START,
  end: '(/?>)|(?=<)',
  endCaptures: TAG_END,
  patterns: include('#html-attributes'),
};

/**
 * `<script>` or `<style>`. Branches of a `% if` often leave the content's braces unbalanced, so it
 * is held by `while` and by a capture, which both end whatever is open inside them.
 */
function rawTextElement(name: string, condition: string, scopes: string, grammar: string): Rule {
  const closing = `</(?i:${name})`;
  const forgottenClosing = re`\s*+(?:</(?:head|body|html)>|<(?:script|style|link|body)\b)`;
  const end = `(?=${closing})|^(?=${forgottenClosing})`;
  const patterns = include(grammar);
  const content: Rule[] = [
    {
      name: scopes,
      begin: re`\G(?!.*?${closing})`,
      while: `^(?!.*?${closing}|${forgottenClosing})`,
      patterns,
    },
    ...['^', re`\G`].map((anchor) => ({
      match: `${anchor}${NEAR_LINE_START}(?>(?:(?!${closing}).){1,${LONG_LINE}})(?=${closing})`,
      captures: { 0: { name: scopes, patterns } },
    })),
  ];
  return {
    begin: re`(<)((?i:${name}))(?=[\s>])${condition}`,
    beginCaptures: TAG_START,
    end: `/>|${end}`,
    patterns: [
      { name: TAG, begin: re`\G(?=\s)`, end: '(?=/?>|<)', patterns: include('#html-attributes') },
      { begin: '(>)', beginCaptures: TAG_END, end, patterns: content },
    ],
  };
}

export const html: Repository = {
  'html-attributes': { patterns: attributes },
  'html-markup': {
    patterns: [
      ...include(
        ...['comment', 'doctype', 'cdata', 'xml-processing'].map(
          (rule) => `text.html.basic#${rule}`,
        ),
        ENTITIES,
      ),
      tag,
    ],
  },
  html: {
    patterns: [
      rawTextElement('script', HOLDS_JAVASCRIPT, JAVASCRIPT_BLOCK, 'source.js'),
      rawTextElement('style', '', CSS_BLOCK, 'source.css'),
      ...include('#html-markup'),
    ],
  },
};
