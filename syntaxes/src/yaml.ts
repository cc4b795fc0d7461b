/**
 * YAML, a line at a time. YAML's own grammar checks indentation before any injection is tried, so
 * it would mark control lines, and the keys after them, as mistakes.
 */
import { groups, quoted, QUOTES, re, type Rule, wordIn } from './rules';

const VALUE_START = re`(?<![^\s\[{,])`;
const VALUE_END = re`(?=\s*+(?:$|[,\]}#]))`;
const COLON = re`:(?!\S)`;

/** The rest of a word, up to a Mako expression or tag. */
const WORD = re`(?:[^\s:,\[\]{}$<\\]|:(?=\S)|\$(?!\{)|<(?!/?%))++`;

export const yaml: Rule[] = [
  { name: 'comment.line.number-sign.yaml', begin: re`(?<!\S)#`, end: '$' },
  { name: 'entity.other.document.yaml', match: re`^(?:---|\.\.\.)(?!\S)` },
  { name: 'punctuation.definition.block.sequence.item.yaml', match: re`(?<!\S)-(?!\S)` },
  { name: 'keyword.control.flow.block-scalar.yaml', match: re`(?<!\S)[|>][-+\d]*+${VALUE_END}` },
  { name: 'variable.other.alias.yaml', match: re`${VALUE_START}[&*][\w-]++` },
  { name: 'storage.type.tag-handle.yaml', match: re`${VALUE_START}![\w!/:.-]++` },
  ...QUOTES.map((style) => ({
    ...quoted(style, 'yaml', '$'),
    begin: `${VALUE_START}(${style.quote})`,
    patterns: [
      { name: 'constant.character.escape.yaml', match: style.kind === 'double' ? re`\\.` : "''" },
    ],
    applyEndPatternLast: true,
  })),
  {
    name: 'constant.language.yaml',
    match: `${VALUE_START}${wordIn('true false null True False')}${VALUE_END}`,
  },
  { name: 'constant.numeric.yaml', match: re`${VALUE_START}[-+]?\d++(?:\.\d++)?${VALUE_END}` },
  {
    match: `(${WORD})(${COLON})`,
    captures: groups('entity.name.tag.yaml', 'punctuation.separator.key-value.yaml'),
  },
  { name: 'string.unquoted.plain.yaml', match: WORD },
];
