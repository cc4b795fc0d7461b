/** Error recovery for an opening tag that Mako cannot read. */
import type { CompileDiagnostic } from '../../diagnostic';
import { span, type Identifier, type Span } from '../../../util/span';
import { insertion, replacement } from '../diagnostics';
import { tagHead } from '../tree';
import type { WrittenAttribute } from './attributes';
import type { ScanState } from './state';

export interface RepairedTag {
  readonly end: number;
  readonly attributes: readonly WrittenAttribute[];
  /** Unknown when the tag has no `>`. */
  readonly selfClosing?: boolean;
}

type Report = (at: Span, message: string, fix?: CompileDiagnostic['fix']) => void;

const SEPARATOR = /[\s,]*/y;
const NAME = /[\p{L}\p{N}_][\p{L}\p{N}_:.-]*/uy;
const EQUALS = /\s*=[ \t]*/y;
const TAG_END = /[/%]?[ \t]*>/y;
const UNQUOTED_VALUE = /\$\{[^}\n]{0,500}\}|(?:(?!\/>)[^\s<>]){0,500}/y;
/** How far to look for the quote that was meant to end a value. */
const VALUE_LIMIT = 2000;

/** Reads a malformed opening tag as well as it can, and reports its first mistake. */
export function repairTag(source: ScanState, name: Identifier): RepairedTag {
  const reported = source.diagnostics.all.length;
  const report: Report = (at, message, fix) => {
    if (source.diagnostics.all.length === reported) source.diagnostics.syntax(at, message, fix);
  };
  const attributes: WrittenAttribute[] = [];
  for (let offset = name.end; ;) {
    const next = source.skip(SEPARATOR, offset);
    const tagEnd = source.match(TAG_END, next)?.[0];
    if (tagEnd) {
      const at = span(next, next + tagEnd.length);
      const selfClosing = tagEnd.startsWith('/');
      if (tagEnd.length > (selfClosing ? 2 : 1)) report(at, 'A tag ends with ">" or "/>".');
      report(name, 'Mako cannot read this tag. Write its attributes as name="value".');
      return {
        end: at.end,
        attributes,
        selfClosing: tagEnd.startsWith('%') ? undefined : selfClosing,
      };
    }
    const key = source.word(next, source.skip(NAME, next));
    const valueStart = source.skip(EQUALS, key.end);
    const isOnNewLine = source.lineEnd(offset) < next;
    if (!key.text || (isOnNewLine && valueStart === key.end)) {
      report(tagHead(name), `This <%${name.text}> tag has no closing ">".`);
      return { end: offset, attributes };
    }
    checkName(source, key, report);
    const attribute = valueStart > key.end ? readValue(source, key, valueStart, report) : undefined;
    if (attribute) attributes.push(attribute);
    offset = attribute?.end ?? key.end;
  }
}

function checkName(source: ScanState, key: Identifier, report: Report): void {
  if (/[:.-]/.test(key.text)) {
    report(key, 'The name of an attribute of a Mako tag takes only letters, digits and "_".');
  } else if (!/\s/.test(source.text.charAt(key.start - 1))) {
    const fix = insertion('Insert a space', key.start, ' ');
    report(key, 'Put a space before this attribute.', fix);
  }
}

function readValue(
  source: ScanState,
  name: Identifier,
  start: number,
  report: Report,
): WrittenAttribute {
  const quote = source.text.charAt(start);
  if (quote !== '"' && quote !== "'") {
    const value = source.word(start, source.skip(UNQUOTED_VALUE, start));
    const quoted = value.text.includes('"') ? `'${value.text}'` : `"${value.text}"`;
    const at = span(name.start, value.end);
    report(
      at,
      `Put the value of "${name.text}" in quotes.`,
      replacement('Add quotes', value, quoted),
    );
    return { ...at, name, value };
  }
  const rest = source.text.slice(start + 1, start + 1 + VALUE_LIMIT);
  const line = /^[^\r\n]*/.exec(rest)?.[0] ?? '';
  const first = rest.indexOf(quote);
  const length = intendedLength(rest, line, quote);
  if (length === undefined) {
    const value = source.word(start + 1, start + 1 + line.search(/\/?>\s*$|\/>|>\s*[<$]|$/));
    report(span(name.start, value.end), `The value of "${name.text}" has no closing ${quote}.`);
    return { start: name.start, end: value.end, name, value };
  }
  if (first < length) {
    const other = quote === '"' ? "'" : '"';
    const message = `This ${quote} ends the value of "${name.text}". Use ${other} inside it.`;
    report(span(start + 1 + first, start + 2 + first), message);
  }
  const value = source.word(start + 1, start + 1 + length);
  return { start: name.start, end: value.end + 1, name, value };
}

/** The value's probable length: up to the first quote that valid tag syntax follows. */
function intendedLength(rest: string, line: string, quote: string): number | undefined {
  const ending = new RegExp(
    `(?<!=)${quote}(?=\\s*(?:[/%]?\\s*>|,?\\s*[\\w-]+\\s*=|/?$)|\\s+\\w*\\s*$|\\s+\\w+\\s*/?>)`,
  );
  if (line.startsWith(quote)) return 0;
  const onLine = line.search(ending);
  if (onLine >= 0) return onLine;
  const first = rest.indexOf(quote);
  const isMultiline = first > line.length && !/[<>]\s*$|<[%/]/m.test(rest.slice(0, first));
  return isMultiline ? first : undefined;
}
