import { VOID_TAGS } from '../../../compiler/plim/vocabulary';
import type { Rule } from '../../rule';

export const voidChildren: Rule = {
  code: 'void-children',
  level: 'warning',
  summary: 'Lines are nested in a tag that can hold nothing.',
  offsets: 'source',
  language: 'plim',
  *check({ plimNodes }) {
    for (const node of plimNodes) {
      if (node.kind !== 'element' || !VOID_TAGS.has(node.head.name.text)) continue;
      if (node.children.every(({ kind }) => kind === 'comment')) continue;
      const { name } = node.head;
      yield {
        span: name.span,
        message: `<${name.text}> can hold nothing, so what is nested in it comes after it. Indent that like the tag itself.`,
      };
    }
  },
};
