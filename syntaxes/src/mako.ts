/** Mako's own syntax, which is injected over whatever language the template prints. */
import { DOC_COMMENT, makoTags, TAG, VERBATIM } from './mako-tags';
import {
  BROKEN_EXPRESSION,
  CONTROL_PYTHON,
  NAME,
  python,
  PYTHON_BLOCK,
  PYTHON_LINE,
} from './python';
import { CONTROL_KEYWORD, NOT_PYTHON } from './recovery';
import { anyOf, fromMako, groups, include, re, type Repository, type Rule } from './rules';

const EXPRESSION = 'meta.template.expression.mako';
const CONTROL = 'meta.control.mako';
const CODE = 'meta.code.mako';
const COMMENT = 'comment.line.number-sign.mako';

/** The scopes of Mako's constructs: neither the host's rules nor Mako's are injected in them. */
export const MAKO_CONSTRUCTS = [EXPRESSION, CONTROL, CODE, COMMENT, DOC_COMMENT, TAG, VERBATIM];

/** The start of a line, or the end of an indent that the host's grammar consumed (as in Markdown). */
const LINE_START = re`(?<=^|^\s|^\s{2}|^\s{3}|^\s{4}|^\s{6}|^\s{8})[ \t]*+`;

/** A line break ends a control line or a comment, unless a backslash comes before it. */
const END_OF_LINE = re`(?<!\\)(?=\n)`;

/** Matches a line that cannot continue a `${`: it adds no `}`, filter, string, comment or term. */
const NOT_A_CONTINUATION = re`^(?!\s*+(?:$|["'#]|[\w\s,.]*+[}|])|[-+][^{}]*+\})`;

/** `${`, or only its `{` where the host's grammar has consumed the `$` in a name or an escape. */
const OPENER = anyOf(re`\$\{`, re`(?<=\$)\{`);

/** The filters after a `|`, as far as `end`. */
export function filters(end: string): Rule {
  return {
    begin: re`(\|)`,
    beginCaptures: groups('keyword.operator.filter.mako'),
    end,
    patterns: [
      { match: NAME, name: 'support.function.filter.mako' },
      ...include(fromMako('python-expression')),
    ],
  };
}

function expression(lookahead: string, recovery: string): Rule {
  return {
    name: EXPRESSION,
    contentName: PYTHON_LINE,
    begin: `(${OPENER})${lookahead}`,
    beginCaptures: groups('punctuation.definition.template-expression.begin.mako'),
    end: re`(\})|${recovery}`,
    endCaptures: groups('punctuation.definition.template-expression.end.mako'),
    patterns: [filters(re`(?=\})|${recovery}`), ...include('#python-expression')],
  };
}

const comment: Rule = {
  name: COMMENT,
  begin: `${LINE_START}(##)`,
  beginCaptures: groups('punctuation.definition.comment.mako'),
  end: END_OF_LINE,
};

const controlLine: Rule = {
  name: CONTROL,
  contentName: `${CONTROL_PYTHON} source.python`,
  begin: re`${LINE_START}(%)(?![%>])[ \t]*+(${CONTROL_KEYWORD})?`,
  beginCaptures: groups('keyword.control.marker.mako', 'keyword.control.mako'),
  end: END_OF_LINE,
  patterns: include('#python-flat'),
};

const code: Rule = {
  name: CODE,
  contentName: PYTHON_BLOCK,
  begin: '(<%!?)',
  beginCaptures: groups('punctuation.section.embedded.begin.mako'),
  end: `(%>)|${NOT_PYTHON}`,
  endCaptures: groups('punctuation.section.embedded.end.mako'),
  patterns: include('#python-statements'),
};

const escapes: Rule = {
  match: anyOf(`${LINE_START}%%`, re`\\$`),
  name: 'constant.character.escape.mako',
};

export const mako: Repository = {
  ...python,
  ...makoTags,
  'mako-expression': {
    patterns: [
      expression(re`(?=\s*+(?:#|$))`, BROKEN_EXPRESSION),
      expression('', `${BROKEN_EXPRESSION}|${NOT_A_CONTINUATION}`),
    ],
  },
  mako: {
    patterns: [comment, controlLine, escapes, ...include('#mako-expression', '#mako-tag'), code],
  },
  // Consumes the text just before a `${`, so that the host cannot read both as one name or URL.
  'mako-prefix': {
    patterns: [
      { match: re`(?:\.\w*+|\b\w++|(?<![ \t])[ \t]++)(?=\$\{)` },
      { match: re`(?<=\burl\()[^\s"'()$]++(?=\$\{)` },
    ],
  },
};

/** Puts rules of the Mako grammar ahead of the host's, within `scopes`. */
export function inject(scopes: string[], ...rules: string[]): Record<string, Rule> {
  const selector = `L:(${scopes.join(' | ')}) - (${MAKO_CONSTRUCTS.join(' | ')})`;
  return { [selector]: { patterns: include(...rules.map(fromMako)) } };
}
