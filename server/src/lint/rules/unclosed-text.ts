import { span, type Span } from '../../util/span';
import type { Rule, RuleDiagnostic } from '../rule';

export const unclosedText: Rule = {
  code: 'unclosed-text',
  level: 'warning',
  summary: 'A text or doc tag runs on to the end of the next one.',
  offsets: 'tree',
  language: 'mako',
  needsValidSyntax: true,
  *check({ template: { tree }, comments }) {
    for (const { type, opening, closing } of tree.tags) {
      if (type === 'text' && closing) yield* check(tree.text, opening, closing.start, type);
    }
    for (const { style, start, content } of comments) {
      if (style === 'doc') yield* check(tree.text, span(start, content.start), content.end, style);
    }
  },
};

function check(text: string, opening: Span, end: number, name: 'text' | 'doc'): RuleDiagnostic[] {
  // A tag that is only mentioned has words before it on its line.
  if (!new RegExp(`\\n[ \\t]*<%${name}[\\s>]`).test(text.slice(opening.end, end))) return [];
  const message = `This <%${name}> takes in the next one, and all that lies between. End it with </%${name}>.`;
  return [{ span: opening, message }];
}
