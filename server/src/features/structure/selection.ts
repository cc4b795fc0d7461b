/** The ranges through which Expand Selection steps. */
import type { SelectionRange } from 'vscode-languageserver';
import { markupOf } from '../../analysis/markup/elements';
import { isTag } from '../../analysis/markup/tokens';
import type { Template } from '../../analysis/template';
import type { Clause, MakoNode } from '../../compiler/mako/tree';
import { fragmentsOf, pathTo } from '../../compiler/mako/walk';
import type { PlimNode } from '../../compiler/plim/tree';
import { nodesAt } from '../../compiler/plim/walk';
import { rootsOf, type Fragment } from '../../compiler/python/fragment';
import { walk } from '../../compiler/python/walk';
import { encloses, shift, span, touches, type Span } from '../../util/span';

/** A deeper chain of ranges would overflow the stack when the answer is serialised or read. */
const MAX_STEPS = 200;

/** For each offset, ever larger ranges around it: from a name, through Python and markup, to the file. */
export function findSelections(
  template: Template,
  offsets: readonly number[],
  printsHtml: boolean,
): SelectionRange[] {
  const { text, lines, plim } = template;
  const html = printsHtml && !plim ? htmlSpans(template) : [];
  return offsets.map((offset) => {
    const markup = plim
      ? nodesAt(plim.tree, offset).flatMap(plimSpans)
      : [
          ...pathTo(template.tree, offset).flatMap(makoSpans),
          ...html.filter((each) => touches(each, offset)),
        ];
    const candidates = [...pythonSpans(template, offset), ...markup]
      .map((each) => trimmed(text, each))
      .filter((each) => each.start < each.end && touches(each, offset))
      .sort((a, b) => a.end - a.start - (b.end - b.start) || b.start - a.start);
    const chain: Span[] = [];
    for (const next of [...candidates.slice(0, MAX_STEPS), span(0, text.length)]) {
      const last = chain.at(-1);
      if (!last || (encloses(next, last) && !encloses(last, next))) chain.push(next);
    }
    const outermost: SelectionRange = { range: lines.rangeOf(chain.pop() ?? span(offset, offset)) };
    return chain.reduceRight((parent, each) => ({ range: lines.rangeOf(each), parent }), outermost);
  });
}

/** Each tag, comment, script and style sheet, and each element with and without its tags. */
function htmlSpans({ tree }: Template): Span[] {
  const { tokens, elements } = markupOf(tree);
  return [
    ...tokens.filter((token) => (isTag(token) ? token.name.text : token.kind !== 'text')),
    ...elements.flatMap(({ startTags, endTags }) => {
      const [first, last] = [startTags.at(-1), endTags[0]];
      return first && last ? [span(first.start, last.end), span(first.end, last.start)] : [];
    }),
  ];
}

function pythonSpans({ tree, names, toTree, toSource }: Template, offset: number): Span[] {
  const inTree = toTree(offset);
  if (inTree === undefined) return [];
  const fragments = pathTo(tree, inTree)
    .flatMap(fragmentsOf)
    .filter((each) => touches(each, inTree));
  const word = names.occurrenceAt(inTree);
  return [...(word ? [word] : []), ...fragments.flatMap((each) => spansIn(each, inTree))].map(
    toSource,
  );
}

function spansIn(fragment: Fragment, inTree: number): Span[] {
  const { syntax, start } = fragment;
  const spans: Span[] = [...(syntax.parameters ?? []), ...(syntax.arguments ?? [])];
  walk(rootsOf(syntax), (node) => {
    if (!touches(node, inTree - start)) return false;
    spans.push(node);
    if (node.kind === 'string') spans.push(node.content);
    if (node.kind === 'call')
      spans.push(...node.arguments.filter((each) => touches(each, inTree - start)));
    return true;
  });
  return [...spans.map((each) => shift(each, start)), fragment];
}

function makoSpans(node: MakoNode | Clause): Span[] {
  if (node.kind === 'text') return [];
  if (node.kind === 'comment') return [node.content, node];
  if (node.kind === 'clause') return [node.line, span(node.line.end, node.end), node];
  if (node.kind !== 'tag') return [node];
  const { name, attributes, opening, closing } = node;
  const content = span(opening.end, closing?.start ?? node.end);
  const parts = attributes.flatMap((attribute) => [attribute.name, attribute.value, attribute]);
  return [name, ...parts, opening, content, closing ?? node, node];
}

function plimSpans(node: PlimNode): Span[] {
  const children = 'children' in node ? node.children : [];
  const [first, last] = [children[0], children.at(-1)];
  const spans = [node, ...(first && last ? [span(first.start, last.end)] : [])];
  if (node.kind === 'clause') return [node.head, ...spans];
  if (!('head' in node)) return spans;
  const { name, attributes } = node.head;
  const parts = attributes.flatMap((each): Span[] =>
    'value' in each ? [each.value, each] : [each],
  );
  return [name, ...parts, span(node.start, node.head.end), ...spans];
}

function trimmed(text: string, { start, end }: Span): Span {
  while (start < end && /\s/.test(text.charAt(start))) start++;
  while (start < end && /\s/.test(text.charAt(end - 1))) end--;
  return span(start, end);
}
