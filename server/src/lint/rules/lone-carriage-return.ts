import { span } from '../../util/span';
import type { Rule } from '../rule';

export const loneCarriageReturn: Rule = {
  code: 'lone-carriage-return',
  level: 'warning',
  summary: 'Lines end in CR alone, which neither Mako nor Plim takes for a line break.',
  offsets: 'source',
  explainsErrors: true,
  *check({ template: { text, plim } }) {
    if (!text.includes('\r')) return;
    // In Mako it matters only to the constructs that take a whole line.
    const index = text.search(
      plim ? /\r(?![\r\n]|$)/ : /\r[ \t]*(?:%|##)|^[ \t]*(?:%|##)[^\r\n]*\r(?![\r\n])/m,
    );
    if (index < 0) return;
    const at = text.indexOf('\r', index);
    yield {
      span: span(at, at + 1),
      message: `This line ends in CR alone, so ${plim ? 'Plim' : 'Mako'} reads on as if it did not end. Save the file with LF or CRLF line ends.`,
    };
  },
};
