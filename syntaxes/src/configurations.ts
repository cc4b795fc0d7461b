/** Language configurations: comments, brackets, indentation, folding. Patterns are JavaScript's. */
import { re } from './rules';

interface EnterRule {
  beforeText: string;
  afterText?: string;
  action: { indent: 'indent' | 'indentOutdent' | 'outdent' };
}

const VOID_ELEMENT = re`(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)(?![\w-])`;
const OPENING_KEYWORD = 'if|for|while|try|with';
const MIDDLE_KEYWORD = 'elif|else|except|finally';

const BRACKETS = [
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
] as const;

const QUOTE_PAIRS = ['"', "'"].map((quote) => [quote, quote] as const);

const commonConfiguration = {
  brackets: [['${', '}'], ...BRACKETS],
  // Brackets in a template's text need not pair up. Embedded languages colour their own.
  colorizedBracketPairs: [],
  surroundingPairs: [...BRACKETS, ...QUOTE_PAIRS, ['<', '>'], ['`', '`']],
  autoClosingPairs: [
    ...BRACKETS.map(([open, close]) => ({ open, close })),
    ...QUOTE_PAIRS.map(([open, close]) => ({ open, close, notIn: ['string', 'comment'] })),
  ],
  autoCloseBefore: ';:.,=}])><"\'` \n\t',
  // Hyphens join words, for the sake of `data-id` and `nav-item`.
  wordPattern: { pattern: re`[\p{L}\p{N}_]+(?:-[\p{L}\p{N}_]+)*`, flags: 'u' },
};

const OPENING_CONTROL = re`^\s*%\s*(?:${OPENING_KEYWORD}|${MIDDLE_KEYWORD})\b.*:\s*(?:#.*)?$`;
const OPENING_CODE = re`<%!?\s*$`;

/** Matches an opening tag at the end of a line. `nameStart` is a pattern for how its name begins. */
function openingTag(nameStart: string): string {
  return re`<${nameStart}[A-Za-z](?:[^<>"']|"[^"]*"|'[^']*')*(?<![/%])>\s*$`;
}

const OPENING_TAG = openingTag(`(?!${VOID_ELEMENT})%?`);

/** Enter between an opener and its closer puts the cursor on a line of its own. */
function betweenPairs(tag: string): EnterRule[] {
  return [
    { beforeText: tag, afterText: re`^\s*</`, action: { indent: 'indentOutdent' } },
    { beforeText: OPENING_CODE, afterText: re`^\s*%>`, action: { indent: 'indentOutdent' } },
  ];
}

/** For templates of anything but HTML. The language server outdents `% else` and `% endif`. */
export const hostConfiguration = {
  ...commonConfiguration,
  comments: { lineComment: '##', blockComment: ['<%doc>', '</%doc>'] },
  autoClosingPairs: [
    ...commonConfiguration.autoClosingPairs,
    // Without the space, `<%` may be the start of a tag such as `<%def>`.
    { open: '<% ', close: ' %>' },
    { open: '<%! ', close: ' %>' },
  ],
  // The minimap draws each marker as a heading, so control lines are folded by the server instead.
  folding: { markers: { start: re`^\s*##\s*region\b`, end: re`^\s*##\s*endregion\b` } },
  onEnterRules: [
    ...betweenPairs(openingTag('%')),
    {
      beforeText: [OPENING_CONTROL, OPENING_CODE, openingTag('%')].join('|'),
      action: { indent: 'indent' },
    },
  ],
};

export const makoConfiguration = {
  ...hostConfiguration,
  autoClosingPairs: [
    ...hostConfiguration.autoClosingPairs,
    { open: '<!--', close: '-->', notIn: ['string', 'comment'] },
  ],
  indentationRules: {
    increaseIndentPattern: [
      OPENING_CONTROL,
      re`^(?!\s*##).*(?:${OPENING_TAG}|${OPENING_CODE}|[{(\[]\s*$)`,
    ].join('|'),
    decreaseIndentPattern: re`^\s*(?:%\s*(?:${MIDDLE_KEYWORD}|end(?:${OPENING_KEYWORD}))\b|</|%>|[})\]])`,
  },
  onEnterRules: betweenPairs(OPENING_TAG),
};

/** A Plim tag with neither text nor an expression after its shortcuts and attributes. */
const EMPTY_PLIM_TAG = re`(?!${VOID_ELEMENT})(?:[a-z][a-z0-9-]*|(?=[#.]))(?:[#.][^\s(:]+)?(?:\((?:[^()]|\([^()]*\))*\)|(?: +[\w-]+=(?:"[^"]*"|'[^']*'|[^\s"']+))*)`;

const PLIM_BLOCK_OPENERS = [
  re`-\s*(?:${OPENING_KEYWORD}|${MIDDLE_KEYWORD}|unless|until)\b(?!.*:\s+\S).*`,
  re`-\s*(?:def|block|call)\b.*`,
  re`-\s*(?:py!?|python!?|text|md|markdown|rst|rest|coffee|scss|sass|stylus)`,
  '-{3,}!?',
  '[|,]',
  `(?:${EMPTY_PLIM_TAG}: +)*${EMPTY_PLIM_TAG}`,
];

export const plimConfiguration = {
  ...commonConfiguration,
  comments: { lineComment: '/' },
  autoClosingPairs: [
    ...commonConfiguration.autoClosingPairs,
    { open: '`', close: '`', notIn: ['comment'] },
  ],
  folding: {
    offSide: true,
    markers: { start: re`^\s*/\s*region\b`, end: re`^\s*/\s*endregion\b` },
  },
  onEnterRules: [
    {
      beforeText: re`^\s*(?=\S)(?:${PLIM_BLOCK_OPENERS.join('|')})\s*$`,
      afterText: re`^\s*$`,
      action: { indent: 'indent' },
    },
    { beforeText: re`^\s*-\s*(?:return|continue|break)\s*$`, action: { indent: 'outdent' } },
  ],
};
