import { LineIndex } from '../../../../server/src/util/line-index';
import { parseMako } from '../../../../server/src/compiler/mako/parse';
import { childrenOf, type AnyNode } from '../../../../server/src/compiler/mako/walk';
import { dedent, markRange } from '../../../support/fixture';

/** Each problem as its line number and its line, with the range marked. */
export function marked(template: string): string[] {
  const text = dedent(template);
  const lines = new LineIndex(text);
  return parseMako(text).diagnostics.map(({ span }) => {
    const range = lines.rangeOf(span);
    return `${range.start.line + 1}: ${markRange(text, range)}`;
  });
}

export function fixed(text: string): string | undefined {
  const fix = parseMako(text).diagnostics[0]?.fix;
  return fix && text.slice(0, fix.span.start) + fix.text + text.slice(fix.span.end);
}

/** The tree without its blank text, such as `def(if(expression) else("no"))`. */
export function outline(template: string): string {
  const tree = parseMako(dedent(template));
  const inside = (node: AnyNode): string => childrenOf(node).map(show).filter(Boolean).join(' ');
  const show = (node: AnyNode): string => {
    if (node.kind === 'tag') return `${node.name.text}(${inside(node)})`;
    if (node.kind === 'clause') return `${node.keyword.text}(${inside(node)})`;
    if (node.kind === 'control') return inside(node);
    if (node.kind !== 'text') return node.kind;
    const text = tree.text.slice(node.start, node.end).trim();
    return text && `"${text}"`;
  };
  return inside(tree);
}
