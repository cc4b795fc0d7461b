import { canonicalCodecName } from '../../../project/encoding/codec-names';
import { declaredEncoding } from '../../../project/encoding/template';
import { span } from '../../../util/span';
import type { Rule } from '../../rule';

export const hashComment: Rule = {
  code: 'hash-comment',
  level: 'warning',
  summary: 'A line that starts with "#" or "##" becomes a div, not a comment.',
  offsets: 'source',
  language: 'plim',
  explainsErrors: true,
  *check(context) {
    const { text } = context.template;
    for (const node of context.plimNodes) {
      if (node.kind !== 'element' || text[node.start] !== '#') continue;
      const hashes = /^(?:#{2,}|#(?=\s|$))/.exec(text.slice(node.start, node.head.end))?.[0];
      if (!hashes || context.plimParentOf(node)?.kind === 'embedded') continue;
      const marker = span(node.start, node.start + hashes.length);
      if (node.start === 0 && declaresLegacyEncoding(text)) {
        const message = `Plim prints this line, but Mako needs it to decode the file. Save the file as UTF-8 without it, or give the lookup an input_encoding.`;
        yield { span: marker, message };
        continue;
      }
      // A comment takes the lines under it along.
      const hasChildren = node.children.length > 0;
      yield {
        span: marker,
        message: `In Plim "${hashes}" starts a <div>, so this line is printed. Start a comment with "/".`,
        fixes: hasChildren ? [] : [{ title: 'Make it a comment', span: marker, text: '/' }],
      };
    }
  },
};

function declaresLegacyEncoding(text: string): boolean {
  const declared = declaredEncoding(text);
  return !!declared && canonicalCodecName(declared.text) !== 'utf_8';
}
