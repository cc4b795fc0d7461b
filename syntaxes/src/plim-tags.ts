/** A Plim tag's line: name, shortcuts, attributes, then text, an expression or `:` and more. */
import { ENTITIES } from './html';
import { filters } from './mako';
import { CONTINUATION, PYTHON_LINE } from './python';
import {
  fromMako,
  groups,
  include,
  NEAR_LINE_START,
  type Quote,
  quoted,
  QUOTES,
  re,
  type Repository,
  type Rule,
} from './rules';

export const TAG_NAME = 'entity.name.tag.plim';
export const TEXT = 'meta.text.plim';
export const TEXT_MARKER = 'keyword.operator.literal.plim';
export const OUTPUT_MARKER = 'keyword.operator.output.plim';
export const OUTPUT = '(==?,?)';

/** Ends a tag or statement, and leaves the rest of the line to be read as a line of its own. */
export const END_OF_HEAD = {
  end: '(:)|$',
  endCaptures: groups('punctuation.separator.inline.plim'),
};

const ATTRIBUTE_NAME = 'entity.other.attribute-name.plim';

/** An attribute's name, which may hold `${}`, but none of the `excluded` characters. */
function attributeName(excluded: string): string {
  return re`(?<![^\s("'])(?:[^\s="'()\[{${excluded}$]|\$\{[^{}]*+\})++`;
}

const BARE_NAME = attributeName(':|,');

/** A backslash continues the attributes on the next line. Plim drops the rest of this line. */
const LINE_BREAK: Rule = {
  ...CONTINUATION,
  begin: re`(\\)(.*+)\n`,
  beginCaptures: groups('punctuation.separator.continuation.plim', 'comment.line.plim'),
};

function quotedValue(style: Quote, delimiter: string): Rule {
  return {
    ...quoted(style, 'plim', '$'),
    begin: re`\G(${delimiter})`,
    end: `(${delimiter})|$`,
    patterns: [
      { match: re`\\.`, name: 'constant.character.escape.plim' },
      ...include(fromMako('mako-expression'), ENTITIES),
    ],
  };
}

const values: Rule[] = [
  ...QUOTES.map((style) => quotedValue(style, style.quote.repeat(3))),
  ...QUOTES.map((style) => quotedValue(style, style.quote)),
  { match: re`\G[-+]?(?:\d*+\.\d++|\d++%?)`, name: 'constant.numeric.plim' },
  { begin: re`\G(?=\$\{)`, end: re`(?!\G)`, patterns: include(fromMako('mako-expression')) },
  {
    contentName: PYTHON_LINE,
    begin: re`\G(?=[^\s:|,=?)])`,
    end: re`(\?)|(?=[\s:|,=)])`,
    endCaptures: groups('keyword.operator.boolean.plim'),
    patterns: include(fromMako('python-expression')),
  },
];

function attribute(name: string): Rule {
  return {
    begin: `(${name})(=)`,
    beginCaptures: groups(ATTRIBUTE_NAME, 'punctuation.separator.key-value.plim'),
    end: re`(?!\G)|(?=[\s:|,=?)])`,
    patterns: include('#plim-value'),
  };
}

const unpackedAttributes: Rule = {
  contentName: PYTHON_LINE,
  begin: re`(\*\*)`,
  beginCaptures: groups('keyword.operator.unpacking.plim'),
  end: re`(?=[\s:|,*)\\])`,
  patterns: include(fromMako('python-expression')),
};

function shortcut(marker: string, kind: string): Rule {
  return {
    name: `entity.other.attribute-name.${kind}.plim`,
    begin: marker,
    end: re`(?=[\s.(:])`,
    patterns: include(fromMako('mako-expression')),
  };
}

const parenthesised: Rule = {
  begin: re`\(`,
  end: re`\)`,
  patterns: [
    unpackedAttributes,
    attribute(attributeName('')),
    { match: attributeName(''), name: ATTRIBUTE_NAME },
  ],
};

const content: Rule[] = [
  {
    contentName: PYTHON_LINE,
    begin: OUTPUT,
    beginCaptures: groups(OUTPUT_MARKER),
    end: '$',
    patterns: include('#plim-output'),
  },
  {
    contentName: TEXT,
    begin: re`([|,])|(?=[^\s:])`,
    beginCaptures: groups(TEXT_MARKER),
    end: '$',
    patterns: include('#plim-text'),
  },
];

const afterName: Rule[] = [
  shortcut(re`\G#`, 'id'),
  shortcut(re`\G\.`, 'class'),
  shortcut(re`(?<=[^\s)])\.`, 'class'),
  { begin: re`(?<=\))\s*+(?=[^\s:])`, end: '$', patterns: content },
  LINE_BREAK,
  ...include('#plim-parenthesised'),
  { begin: re`(?=[^\s:])`, end: '(?=:)|$', patterns: [...include('#plim-attributes'), ...content] },
];

const inlineMarkup: Rule = {
  match: re`(\x60)(?<!\x60\x60)${NEAR_LINE_START}(?!\x60)((?:[^\x60]++|\x60\x60)++)(\x60_?)`,
  captures: {
    1: { name: 'punctuation.section.embedded.begin.plim' },
    2: { patterns: include('#plim-node') },
    3: { name: 'punctuation.section.embedded.end.plim' },
  },
};

export const plimTags: Repository = {
  'plim-value': { patterns: values },
  'plim-attributes': { patterns: [LINE_BREAK, unpackedAttributes, attribute(BARE_NAME)] },
  'plim-parenthesised': parenthesised,
  'plim-after-name': { patterns: afterName },
  'plim-tag': {
    begin: '([a-z][a-z0-9-]*+)|(?=[#.])',
    beginCaptures: groups(TAG_NAME),
    ...END_OF_HEAD,
    patterns: include('#plim-after-name'),
  },
  'plim-output': { patterns: [filters('$'), ...include(fromMako('python-expression'))] },
  'plim-text': {
    patterns: [
      { match: '``', name: 'constant.character.escape.plim' },
      inlineMarkup,
      ...include(fromMako('mako'), ENTITIES),
    ],
  },
};
