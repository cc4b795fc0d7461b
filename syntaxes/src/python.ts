/**
 * Python inside a template. A TextMate rule cannot be ended from outside, so with Python's whole
 * grammar `${f(}` or `<% import os %>` would run past its closer. Only that grammar's single tokens
 * are included. Brackets and strings are defined here, and end where the template's syntax resumes.
 */
import { pythonStrings } from './python-strings';
import { NOT_PYTHON, OUTER_QUOTE } from './recovery';
import { embedded, groups, include, nested, re, type Repository, type Rule, wordIn } from './rules';

export const PYTHON_LINE = embedded('line', 'python', 'source.python');
/** Python in a control line. The editor treats it as Mako, whose rules indent the next line. */
export const CONTROL_PYTHON = 'meta.embedded.line.python.control';
export const PYTHON_BLOCK = embedded('block', 'python', 'source.python');

export const NAME = re`\b[[:alpha:]_]\w*+`;

const BRACKET_DEPTH = 12;

/** Where an unclosed expression is taken to end, at any depth of brackets. */
export const BROKEN_EXPRESSION = `${NOT_PYTHON}|${OUTER_QUOTE}|(?=;|%>)`;

/** Carries a rule that ends with its line over to the next one. */
export const CONTINUATION: Rule = {
  begin: re`(\\)\n`,
  beginCaptures: groups('punctuation.separator.continuation.line.python'),
  end: '(?<=.)',
};

const FLOW_KEYWORD = wordIn(
  'as assert async await break continue del elif else except finally for from if import pass raise return try while with yield',
);
const MAKO_NAME = wordIn('caller capture context local loop pageargs parent self UNDEFINED');

const tokens: Rule[] = [
  { match: re`\b${FLOW_KEYWORD}`, name: 'keyword.control.flow.python' },
  { match: re`\blambda\b`, name: 'storage.type.function.lambda.python' },
  { match: re`\b${wordIn('global nonlocal')}`, name: 'storage.modifier.declaration.python' },
  {
    match: re`([(,])\s*+(${NAME})(=)(?!=)`,
    captures: {
      2: { name: 'variable.parameter.function-call.python' },
      3: { name: 'keyword.operator.assignment.python' },
    },
  },
  { match: re`\b(?<!\.)(?:${MAKO_NAME}|next(?=\.))`, name: 'variable.language.mako' },
  ...include(
    ...[
      'literal',
      'operator',
      'builtin-functions',
      'builtin-types',
      'builtin-exceptions',
      'magic-names',
    ].map((rule) => `source.python#${rule}`),
  ),
  { match: re`${NAME}(?=\()`, name: 'entity.name.function.call.python' },
  ...include('source.python#special-names'),
  { match: NAME, name: 'variable.other.python' },
  { match: '=', name: 'keyword.operator.assignment.python' },
];

const KEYWORD_ARGUMENT: Rule = {
  match: re`(?:(?<=\()|^\s*+)(${NAME})(=)(?!=)`,
  captures: groups('variable.parameter.function-call.python', 'keyword.operator.assignment.python'),
};

const signature: Rule[] = [
  { match: re`\G(${NAME})(?=\s*+\()`, name: 'entity.name.function.python' },
  {
    match: re`(?:(?<=[(,"'])|^)\s*+(\*{0,2})(${NAME})(?=\s*+(?:[,)=:"']|$))`,
    captures: groups('keyword.operator.unpacking.python', 'variable.parameter.function.python'),
  },
  // The bracket or comma is matched alone, so that a parameter is not read as a keyword argument.
  { match: '[(,]' },
];

const statements: Rule[] = [
  {
    begin: re`\b(def)\s++`,
    beginCaptures: groups('storage.type.function.python'),
    end: re`(?=%>)|$`,
    patterns: include('#python-signature', '#python-flat'),
  },
  {
    match: re`\b(class)\s++(${NAME})`,
    captures: groups('storage.type.class.python', 'entity.name.type.class.python'),
  },
  { match: re`^\s*+(@[\w.]++)`, captures: groups('entity.name.function.decorator.python') },
];

function brackets(inner: Rule[]): Rule {
  const patterns = [...inner, KEYWORD_ARGUMENT, ...include('#python-flat')];
  return {
    patterns: [
      { begin: re`[(\[]`, end: re`[)\]]|(?=\})|${BROKEN_EXPRESSION}`, patterns },
      { begin: re`\{`, end: re`\}|${BROKEN_EXPRESSION}`, patterns },
    ],
  };
}

export const python: Repository = {
  ...pythonStrings,
  ...nested('python-brackets', BRACKET_DEPTH, brackets),
  'python-tokens': { patterns: tokens },
  'python-signature': { patterns: signature },
  // For Python whose end does not depend on its brackets.
  'python-flat': {
    patterns: [
      {
        name: 'comment.line.number-sign.python',
        begin: '(#)',
        end: '$',
        beginCaptures: groups('punctuation.definition.comment.python'),
      },
      ...include('#python-string-double', '#python-string-single', '#python-tokens'),
    ],
  },
  'python-expression': {
    patterns: [CONTINUATION, ...include('#python-brackets-1', '#python-flat')],
  },
  'python-statements': { patterns: [...statements, ...include('#python-flat')] },
};
