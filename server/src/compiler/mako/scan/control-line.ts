import type { Fragment } from '../../python/fragment';
import { parseFragment } from '../../python/parse-fragment';
import { span, type Identifier, type Span } from '../../span';
import { insertion } from '../problems';
import { BRANCH_KEYWORDS, CONTROL_KEYWORDS } from '../vocabulary';
import type { Source } from './source';
import type { Token } from './tokens';

const LINE_MARK = /[ \t]*(%(?!%)|##)[ \t]*/y;
const LINE_BREAK = /\\\r?\n|\r\n|[\r\n]/g;
const WORD = /[\p{L}\p{N}_]*/uy;
/** Mako ends a header at the first colon that only a comment follows, even inside a string. */
const FINAL_COLON = /:\s*(?:#|$)/;
const CODE_BEFORE_COMMENT = /^(?:[^#'"]+|'[^']*'|"[^"]*"|['"]){0,1000}/;

/** A `% …` or `## …` line that starts at `start`. A mistaken line gives a span and no token. */
export function scanControlLine(source: Source, start: number): Token | Span | undefined {
  const mark = source.match(LINE_MARK, start);
  if (!mark) return undefined;
  const contentStart = start + mark[0].length;
  let lineBreak = source.match(LINE_BREAK, contentStart);
  while (lineBreak?.[0].startsWith('\\')) {
    lineBreak = source.match(LINE_BREAK, lineBreak.index + lineBreak[0].length);
  }
  if (lineBreak?.[0] === '\r') return undefined;
  const content = span(contentStart, lineBreak?.index ?? source.text.length);
  const end = content.end + (lineBreak?.[0].length ?? 0);
  if (mark[1] === '##') return { kind: 'comment', start, end, style: 'line', content };

  const keyword = source.word(contentStart, source.skip(WORD, contentStart));
  if (/^end./.test(keyword.text)) return { kind: 'control-end', start, end, keyword };
  if (CONTROL_KEYWORDS.has(keyword.text) || BRANCH_KEYWORDS.has(keyword.text)) {
    const header = readHeader(source, keyword, content);
    return CONTROL_KEYWORDS.has(keyword.text)
      ? { kind: 'control-opening', start, end, keyword, header }
      : { kind: 'control-branch', start, end, keyword, header };
  }
  const whole = span(start + mark[0].indexOf('%'), content.end);
  return mistakenLine(source, keyword, whole, span(start, end));
}

function readHeader(source: Source, keyword: Identifier, content: Span): Fragment {
  const { problems } = source;
  const text = source.text.slice(content.start, content.end);
  const colon = FINAL_COLON.exec(text);
  const code = colon
    ? text.slice(0, colon.index + 1)
    : CODE_BEFORE_COMMENT.exec(text)?.[0].trimEnd();
  const header = parseFragment('header', code ?? text, content.start);
  if (colon && !/[\s:]/.test(text.charAt(keyword.text.length))) {
    const fix = insertion('Insert a space', keyword.end, ' ');
    problems.compile(keyword, `Mako needs a space after "${keyword.text}".`, fix);
  } else if (colon) {
    problems.python(header);
  } else if (header.syntax.faults.length === 0) {
    problems.compile(
      header,
      'A control line ends with ":".',
      insertion('Add ":"', header.end, ':'),
    );
  } else {
    problems.compile(
      header,
      'A control line ends with ":", and its content goes on the next lines.',
    );
  }
  return header;
}

function mistakenLine(source: Source, keyword: Identifier, whole: Span, line: Span): Token | Span {
  const { problems } = source;
  const text = source.text.slice(keyword.start, whole.end);
  const split = /^end[ \t]+(if|for|while|try|with)\b/.exec(text);
  if (split) {
    const joined = {
      ...span(keyword.start, keyword.start + split[0].length),
      text: `end${split[1]}`,
    };
    const fix = {
      title: `Change to "${joined.text}"`,
      span: span(joined.start, joined.end),
      text: joined.text,
    };
    problems.compile(joined, `Write "${joined.text}" as one word.`, fix);
    return { kind: 'control-end', ...line, keyword: joined };
  }
  if (keyword.text === 'finally') {
    problems.compile(keyword, 'Mako has no "% finally". Use try and finally inside <% … %>.');
    const header = parseFragment('header', '', keyword.start);
    return { kind: 'control-branch', ...line, keyword, header };
  }
  // A line that reads as Python was more likely meant to run than to be printed.
  const readsAsPython = /^end|^\w+\s*=|:\s*$/.test(text);
  const escape = readsAsPython ? undefined : insertion('Escape as "%%"', whole.start, '%');
  const cure = 'Use <% … %> for other Python, or "%%" for a line of text that starts with "%".';
  if (keyword.text) {
    const message = `"${keyword.text}" is not one of if, for, while, try and with. ${cure}`;
    problems.compile(span(whole.start, keyword.end), message, escape);
  } else {
    problems.syntax(whole, `A control line needs if, for, while, try or with. ${cure}`, escape);
  }
  return line;
}
