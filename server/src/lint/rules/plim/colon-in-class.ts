import type { TagHead } from '../../../compiler/plim/tree';
import { span } from '../../../util/span';
import type { Fix, Rule } from '../../rule';
import { splitClassesOf, type SplitClasses } from '../../support/utility-classes';

export const colonInClass: Rule = {
  code: 'colon-in-class',
  level: 'warning',
  summary: 'A colon in a class shortcut starts a nested tag.',
  offsets: 'source',
  language: 'plim',
  explainsLine: true,
  *check({ template: { text }, plimNodes }) {
    let reported = -1;
    for (const node of plimNodes) {
      if (node.kind !== 'element' && node.kind !== 'raw-text-element') continue;
      const split = node.start < reported ? undefined : splitClassesOf(text, node.head);
      if (!split) continue;
      reported = split.end;
      const attribute = `class="${split.classes.join(' ')}"`;
      yield {
        span: split,
        message: `A colon ends a class shortcut and starts a nested tag. Write ${attribute} instead.`,
        fixes: /["\\$]/.test(split.classes.join(''))
          ? []
          : [moveTo(attribute, text, node.head, split)],
      };
    }
  },
};

function moveTo(attribute: string, text: string, head: TagHead, { start, end }: SplitClasses): Fix {
  const dot = start - 1;
  const name = dot === head.start ? 'div' : '';
  const opener = /^ *\( */.exec(text.slice(end, end + 20))?.[0];
  // Without a space, the `=` of an output would be read as part of the attribute.
  const gap = text[end] === '=' || text[end] === ':' ? ' ' : '';
  return {
    title: `Change to ${attribute}`,
    span: span(dot, end + (opener?.length ?? 0)),
    text: opener ? `${name}(${attribute} ` : `${name} ${attribute}${gap}`,
  };
}
