import type { Template } from '../../analysis/template';
import type { Tag } from '../../compiler/mako/tree';
import { span, type Span } from '../../compiler/span';

/** A tag in the source, with its line if it stands alone on it. */
export function tagWithItsLine({ text, lines, toSource }: Template, tag: Tag): Span {
  const whole = toSource(tag);
  const { start, end } = lines.rangeOf(whole);
  const line = span(lines.lineSpan(start.line).start, lines.lineSpan(end.line + 1).start);
  const around = text.slice(line.start, whole.start) + text.slice(whole.end, line.end);
  return /^\s*\\?\s*$/.test(around) ? line : whole;
}

/** An item of a list in the source, with the comma that goes with it. */
export function itemWithItsComma(text: string, { start, end }: Span): Span | undefined {
  const after = /^\s*,\s*/.exec(text.slice(end, end + 100))?.[0];
  if (after) return span(start, end + after.length);
  const before = /,\s*$/.exec(text.slice(Math.max(0, start - 100), start))?.[0];
  return before ? span(start - before.length, end) : undefined;
}
