import { span } from '../../util/span';
import type { Rule } from '../rule';

/** A backslash that ends a line, before a line that is neither blank nor a comment too. */
const CONTINUATION = /\\\r?\n(?![ \t]*(?:##|\r?\n|$))/;

export const swallowedLine: Rule = {
  code: 'swallowed-line',
  level: 'warning',
  summary: 'A comment ends in a backslash, and so takes the next line with it.',
  offsets: 'tree',
  language: 'mako',
  *check({ template: { text }, comments }) {
    for (const { style, start, end } of comments) {
      const index = style === 'line' ? text.slice(start, end).search(CONTINUATION) : -1;
      if (index < 0) continue;
      const backslash = span(start + index, start + index + 1);
      yield {
        span: backslash,
        message:
          'This backslash makes the next line part of the comment. Remove it, or write something after it.',
        fixes: [{ title: 'Remove the backslash', span: backslash, text: '' }],
      };
    }
  },
};
