import type { Fragment } from '../../python/fragment';
import { parseFragment } from '../../python/parse-fragment';
import { span, type Identifier, type Span } from '../../../util/span';
import { insertion, replacement, safe } from '../diagnostics';
import { BRANCH_KEYWORDS, CONTROL_KEYWORDS } from '../vocabulary';
import type { ScanState } from './state';
import type { Token } from './tokens';

const INDENTATION = /[ \t]*/y;
const LINE_MARK = /[ \t]*(?:%(?!%)|##)[ \t]*/y;
/** A line break that no backslash escapes. A lone CR cannot be escaped. */
const LINE_BREAK = /\n(?<!\\\r?\n)|\r(?!\n)/g;
const WORD = /[\p{L}\p{N}_]*/uy;
/** Mako ends a header at the first colon that only a comment follows, even inside a string. */
const FINAL_COLON = /:\s*(?:#|$)/;
const CODE_BEFORE_COMMENT = /^(?:[^#'"]+|'[^']*'|"[^"]*"|['"]){0,1000}/;
/**
 * A line that looks like a Python or Jinja statement. Escaping it as text would hide the mistake.
 */
const MEANT_TO_RUN =
  /^(?:end|[\w.]+(?:[([]|\s*[-+*/|]?=)|(?:pass|return|raise|assert|del|import|set|include|extends|print)\b|from [\w.]+ import\b)|:\s*$/;

/** Scans the `% …` or `## …` line at `start`. An invalid line gives only its span, and no token. */
export function scanControlLine(source: ScanState, start: number): Token | Span | undefined {
  const { text } = source;
  const contentStart = source.skip(LINE_MARK, start);
  if (contentStart === start) return undefined;
  const afterBreak = source.skip(LINE_BREAK, contentStart);
  const hasBreak = afterBreak > contentStart;
  if (hasBreak && text[afterBreak - 1] === '\r') return undefined;
  const end = hasBreak ? afterBreak : text.length;
  const content = span(contentStart, hasBreak ? end - (text[end - 2] === '\r' ? 2 : 1) : end);
  const mark = source.skip(INDENTATION, start);
  if (text[mark] === '#') return { kind: 'comment', start, end, style: 'line', content };

  const keyword = source.word(contentStart, source.skip(WORD, contentStart));
  const word = keyword.text;
  if (word.startsWith('end') && word !== 'end') return controlEnd(start, end, keyword);
  if (CONTROL_KEYWORDS.has(word)) {
    const header = readHeader(source, keyword, content);
    return { kind: 'control-opening', start, end, keyword, header, key: word };
  }
  if (BRANCH_KEYWORDS.has(word)) {
    const header = readHeader(source, keyword, content);
    return { kind: 'control-branch', start, end, keyword, header };
  }
  return mistakenLine(source, keyword, span(mark, content.end), span(start, end));
}

function controlEnd(start: number, end: number, keyword: Identifier): Token {
  return { kind: 'control-end', start, end, keyword, key: keyword.text.slice('end'.length) };
}

function readHeader(source: ScanState, keyword: Identifier, content: Span): Fragment {
  const { diagnostics } = source;
  const text = source.slice(content.start, content.end);
  const length = text.search(FINAL_COLON) + 1;
  const hasColon = length > 0;
  const code = hasColon ? text.slice(0, length) : CODE_BEFORE_COMMENT.exec(text)?.[0].trimEnd();
  const header = parseFragment('header', code ?? text, content.start);
  if (hasColon && !/[\s:]/.test(text.charAt(keyword.text.length))) {
    const fix = safe(insertion('Insert a space', keyword.end, ' '));
    diagnostics.compile(keyword, `Mako needs a space after "${keyword.text}".`, fix);
  } else if (hasColon) {
    diagnostics.python(header);
  } else if (header.syntax.diagnostics.length === 0) {
    diagnostics.compile(
      header,
      'A control line ends with ":".',
      safe(insertion('Add ":"', header.end, ':')),
    );
  } else {
    diagnostics.compile(
      header,
      'A control line ends with ":", and its content goes on the next lines.',
    );
  }
  return header;
}

function mistakenLine(
  source: ScanState,
  keyword: Identifier,
  whole: Span,
  line: Span,
): Token | Span {
  const { diagnostics } = source;
  const text = source.text.slice(keyword.start, whole.end);
  const split = /^end[ \t]+(if|for|while|try|with)\b/.exec(text);
  if (split) {
    const joined = {
      ...span(keyword.start, keyword.start + split[0].length),
      text: `end${split[1]}`,
    };
    const fix = safe(replacement(`Change to "${joined.text}"`, joined, joined.text));
    diagnostics.compile(joined, `Write "${joined.text}" as one word.`, fix);
    return controlEnd(line.start, line.end, joined);
  }
  if (keyword.text === 'finally') {
    diagnostics.compile(keyword, 'Mako has no "% finally". Use try and finally inside <% … %>.');
    const header = parseFragment('header', '', keyword.start);
    return { kind: 'control-branch', ...line, keyword, header };
  }
  if (/^(?:break|continue)\s*$/.test(text)) {
    const code = `<% ${keyword.text} %>`;
    const place = span(whole.start, keyword.end);
    const fix = replacement(`Change to "${code}"`, place, code);
    diagnostics.compile(place, `"${keyword.text}" is no control line. Write ${code}.`, fix);
    return line;
  }
  const escape = MEANT_TO_RUN.test(text)
    ? undefined
    : insertion('Escape as "%%"', whole.start, '%');
  const cure = 'Use <% … %> for other Python, or "%%" for a line of text that starts with "%".';
  if (keyword.text) {
    const message = `"${keyword.text}" is not one of if, for, while, try and with. ${cure}`;
    diagnostics.compile(span(whole.start, keyword.end), message, escape);
  } else {
    diagnostics.syntax(whole, `A control line needs if, for, while, try or with. ${cure}`, escape);
  }
  return line;
}
