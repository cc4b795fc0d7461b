/**
 * Plim's grammar. Each line opens a rule that lasts `while` the following lines are indented further,
 * so anything that the line leaves open ends with its block.
 */
import { filters } from './mako';
import { CALLED_DEF, CALLED_DEF_SCOPES, VERBATIM } from './mako-tags';
import { DIRECTIVE, directive, plimBlocks, REST_OF_LINE } from './plim-blocks';
import { END_OF_HEAD, OUTPUT, OUTPUT_MARKER, plimTags, TEXT, TEXT_MARKER } from './plim-tags';
import { NAME, PYTHON_LINE } from './python';
import { fromMako, groups, include, nested, NEVER, re, type Repository, type Rule } from './rules';

export const RAW_HTML = 'meta.html.plim';

const INDENTATION_DEPTH = 48;

function line(inner: Rule[], depth: number): Rule {
  return {
    begin: re`^([ \t]${depth === 1 ? '*' : '+'}+)(?=\S)`,
    // A bracket that spans lines may be closed at any indentation.
    while: re`^(?=\1\s|\s*+(?:$|[)\]}]))`,
    patterns: [...inner, ...include('#plim-node')],
  };
}

/** A directive that becomes a Mako tag: attributes, then a name or file that `operand` matches. */
function makoTag(
  names: string,
  operand: Rule[],
  attributes = fromMako('mako-python-attributes'),
): Rule {
  return {
    begin: directive(names),
    beginCaptures: groups(DIRECTIVE),
    end: '$',
    patterns: [...include(attributes, '#plim-attributes'), ...operand],
  };
}

const parameters: Rule = {
  name: PYTHON_LINE,
  begin: re`\(`,
  end: '$',
  patterns: include(fromMako('python-signature'), fromMako('python-flat')),
};

const fileName: Rule = {
  name: 'string.unquoted.path.plim',
  begin: re`(?=[^\s(])`,
  end: '$',
  patterns: include(fromMako('mako-expression')),
};

const directives: Rule[] = [
  {
    contentName: PYTHON_LINE,
    begin: directive('if elif else unless for while until with try except finally'),
    beginCaptures: groups(DIRECTIVE),
    ...END_OF_HEAD,
    patterns: include(fromMako('python-expression')),
  },
  { match: directive('return continue break'), name: DIRECTIVE },
  makoTag('def block', [{ match: NAME, name: 'entity.name.function.plim' }, parameters]),
  makoTag(
    'call',
    [{ match: re`(?<![\w.])${CALLED_DEF}`, captures: groups(...CALLED_DEF_SCOPES) }],
    fromMako('mako-body-arguments'),
  ),
  makoTag('include inherit namespace page', [...include('#plim-parenthesised'), fileName]),
  {
    contentName: VERBATIM,
    begin: directive('text'),
    beginCaptures: groups(DIRECTIVE),
    end: NEVER,
    patterns: [
      { begin: REST_OF_LINE, end: '$', patterns: include(fromMako('mako-python-attributes')) },
    ],
  },
];

const nodes: Rule[] = [
  {
    name: 'comment.block.plim',
    begin: '(/)',
    beginCaptures: groups('punctuation.definition.comment.plim'),
    end: NEVER,
  },
  {
    match: re`((?i:doctype))\s++(\S++)`,
    captures: groups('keyword.other.doctype.plim', 'constant.language.doctype.plim'),
  },
  ...plimBlocks,
  ...directives,
  ...include('#plim-tag'),
  {
    contentName: PYTHON_LINE,
    begin: OUTPUT,
    beginCaptures: groups(OUTPUT_MARKER),
    end: NEVER,
    patterns: [filters(NEVER), ...include(fromMako('python-expression'))],
  },
  { name: RAW_HTML, begin: '(?=<)', end: '$', patterns: include(fromMako('html-markup')) },
  // Text needs no marker when it starts with something that no tag can.
  {
    contentName: TEXT,
    begin: re`([|,])|(?=\$\{|[{(\[&0-9A-Z]|[^\s!-~])`,
    beginCaptures: groups(TEXT_MARKER),
    end: NEVER,
    patterns: include('#plim-text'),
  },
  // Any other line may be for a project's own parser, so it is not marked as wrong.
  { begin: re`\S`, end: '$' },
];

export const plim: Repository = {
  ...plimTags,
  ...nested('plim-line', INDENTATION_DEPTH, line),
  'plim-node': { patterns: nodes },
};
