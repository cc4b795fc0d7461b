/** Python's strings. Unlike in Python's grammar, an unclosed string ends with the code around it. */
import { groups, include, type Quote, QUOTES, re, type Repository, type Rule } from './rules';

const PLAIN_PREFIX = re`(\b(?i:[bu]|b?r|rb))?`;
const FORMAT_PREFIX = re`(\b(?i:[ft]r?|r[ft]))`;
const END_OF_PYTHON = re`^(?=\s*+%>\s*+$|</%)`;

const ESCAPES: Rule[] = [...include('source.python#escape-sequence'), { match: re`\\.` }];

/** Like Mako, takes a quote for the start of a string only if the line closes or continues it. */
function opening({ quote }: Quote): string {
  return re`(?<!\\)(${quote})(?=(?:[^${quote}\\\n]++|\\.)*+(?:${quote}|\\$))`;
}

function replacementFields({ quote, other }: Quote): Rule[] {
  const braces = groups('constant.character.format.placeholder.other.python');
  return [
    { match: re`\{\{|\}\}`, name: 'constant.character.escape.python' },
    {
      contentName: 'meta.embedded.line.python',
      begin: re`(\{)`,
      end: re`(\})|(?=${quote})|$`,
      captures: braces,
      patterns: include(`#python-plain-string-${other}`, '#python-tokens'),
    },
  ];
}

function string(extent: 'single' | 'multi', begin: string, end: string, patterns: Rule[]): Rule {
  return {
    name: `string.quoted.${extent}.python`,
    begin,
    beginCaptures: groups(
      'storage.type.string.python',
      'punctuation.definition.string.begin.python',
    ),
    end,
    endCaptures: groups('punctuation.definition.string.end.python'),
    patterns,
  };
}

function stringsIn(style: Quote): Repository {
  const { kind, quote } = style;
  const triple = `(${quote.repeat(3)})`;
  const longEnd = `${triple}|${END_OF_PYTHON}`;
  const shortEnd = re`(${quote})|(?<!\\)(?=\n)`;
  const formatted = [...ESCAPES, ...replacementFields(style)];
  return {
    [`python-plain-string-${kind}`]: string(
      'single',
      PLAIN_PREFIX + opening(style),
      shortEnd,
      ESCAPES,
    ),
    [`python-string-${kind}`]: {
      patterns: [
        string('multi', FORMAT_PREFIX + triple, longEnd, formatted),
        string('multi', PLAIN_PREFIX + triple, longEnd, ESCAPES),
        string('single', FORMAT_PREFIX + opening(style), shortEnd, formatted),
        ...include(`#python-plain-string-${kind}`),
      ],
    },
  };
}

export const pythonStrings: Repository = Object.fromEntries(
  QUOTES.flatMap((style) => Object.entries(stringsIn(style))),
);
