/** `<%def …>`, `<%ns:name …>` and the other tags, with the Python in their attributes. */
import { PYTHON_LINE } from './python';
import { NOT_PYTHON, UNCLOSED_VALUE } from './recovery';
import {
  anyOf,
  groups,
  include,
  type Quote,
  quoted,
  QUOTES,
  re,
  type Repository,
  type Rule,
  wordIn,
} from './rules';

export const TAG = 'meta.tag.mako';
export const VERBATIM = 'meta.verbatim.mako';
export const DOC_COMMENT = 'comment.block.documentation.mako';

const TAG_BEGIN = 'punctuation.definition.tag.begin.mako';
const TAG_END = 'punctuation.definition.tag.end.mako';
const TAG_NAME = 'entity.name.tag.mako';

const BUILT_IN = wordIn('block call def include inherit namespace page text doc');

/** Tells a tag, even a half-typed one, from code with no space before it: `<%x = 1%>`. */
const LOOKS_LIKE_TAG = anyOf(
  re`(?:${BUILT_IN}|[\w.]++:[\w.]*+)(?=[\s/>])(?!\s*+=)`,
  re`[\w.]++(?=\s*+/?>|\s++\w++\s*+=\s*+["'])`,
);

export const CALLED_DEF = re`([\w.]++)(:)([\w.]*+)`;
export const CALLED_DEF_SCOPES = [
  'entity.name.tag.namespace.mako',
  'punctuation.separator.namespace.mako',
  'entity.name.function.mako',
];

function pythonValue(style: Quote, patterns: Rule[]): Rule {
  return {
    ...quoted(style, 'mako', `${UNCLOSED_VALUE}|${NOT_PYTHON}`),
    contentName: PYTHON_LINE,
    patterns: [...patterns, ...include(`#python-string-${style.other}`, '#python-tokens')],
  };
}

function textValue(style: Quote): Rule {
  return {
    ...quoted(style, 'mako', `${UNCLOSED_VALUE}|(?=</%)`),
    patterns: include('#mako-expression'),
  };
}

/** An attribute whose name matches `name`, and whose quoted value starts with `lookahead`. */
function attribute(name: string, value: (style: Quote) => Rule, lookahead = ''): Rule {
  return {
    begin: re`\b(${name})\s*+(=)\s*+(?=["']${lookahead})`,
    beginCaptures: groups(
      'entity.other.attribute-name.mako',
      'punctuation.separator.key-value.mako',
    ),
    end: re`(?!\G)`,
    patterns: QUOTES.map(value),
  };
}

const signature = (style: Quote) => pythonValue(style, include('#python-signature'));

const pythonAttributes: Rule[] = [
  attribute('name', signature, re`\w++\s*+\(`),
  ...include('#mako-body-arguments'),
  attribute(wordIn('expr filter expression_filter decorator import'), (style) =>
    pythonValue(style, []),
  ),
];

const otherAttributes: Rule[] = [
  attribute(re`\w++`, textValue),
  { match: re`\w++`, name: 'entity.other.attribute-name.mako' },
];

/** A tag ends at its `>`. If that is missing, it ends at the first line that holds no attribute. */
const END_OF_TAG = re`(/?>)|(?=<|\$\{)|^(?!\s*+(?:$|/?>|\w++\s*+(?:=|$)|[=,]))`;

function tag(name: string, nameGroups: string[], attributes: string[]): Rule {
  return {
    name: TAG,
    begin: re`(</?%)(?:(?<=/%)[ \t]*+|(?=${LOOKS_LIKE_TAG}))${name}`,
    beginCaptures: groups(TAG_BEGIN, ...nameGroups),
    end: END_OF_TAG,
    endCaptures: groups(TAG_END),
    patterns: include(...attributes),
  };
}

const ALL_ATTRIBUTES = ['#mako-python-attributes', '#mako-other-attributes'];

const textTag: Rule = {
  name: VERBATIM,
  begin: re`(?=<%text(?:\s[^<>]*+)?(?<!/)>)`,
  end: '(</%)(text)(>)',
  endCaptures: groups(TAG_BEGIN, TAG_NAME, TAG_END),
  patterns: [{ ...tag('(text)', [TAG_NAME], ALL_ATTRIBUTES), begin: re`\G(<%)(text)` }],
};

const docTag: Rule = {
  name: DOC_COMMENT,
  begin: '(<%doc>)',
  end: '(</%doc>)',
  captures: groups('punctuation.definition.comment.mako'),
};

export const makoTags: Repository = {
  'mako-tag': {
    patterns: [
      docTag,
      textTag,
      // The attributes of a call are the def's own arguments, whatever they are called.
      tag(CALLED_DEF, CALLED_DEF_SCOPES, ['#mako-body-arguments', '#mako-other-attributes']),
      tag(re`([\w.]*+)`, [TAG_NAME], ALL_ATTRIBUTES),
    ],
  },
  'mako-body-arguments': attribute('args', signature),
  'mako-python-attributes': { patterns: pythonAttributes },
  'mako-other-attributes': { patterns: otherAttributes },
};
