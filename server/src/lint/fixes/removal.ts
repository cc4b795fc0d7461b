/** Edits that take something out of a template, and leave the rest reading as it did. In source offsets. */
import type { Binding } from '../../analysis/names/model';
import { surroundingsOf } from '../../analysis/surroundings';
import type { Template } from '../../analysis/template';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { nodesAt } from '../../compiler/plim/walk';
import { encloses, shift, span, type Span } from '../../util/span';

export interface Removal {
  readonly span: Span;
  /** What has to stand in its place, if anything. */
  readonly text: string;
}

/** A replacement that prints nothing, and keeps the text on its two sides apart. */
export const EMPTY_COMMENT = '<%doc></%doc>';

/** Takes out a tag or a code block, with its line if it stands alone on it. */
export function removalOf(template: Template, node: Span): Removal | undefined {
  const { text, lines, plim, tree } = template;
  const whole = sourceOf(template, node);
  if (joinsIntoSyntax(tree.text, node))
    return plim ? undefined : { span: whole, text: EMPTY_COMMENT };
  const { start, end } = lines.rangeOf(whole);
  const line = span(lines.lineSpan(start.line).start, lines.lineSpan(end.line + 1).start);
  const [before, after] = [text.slice(line.start, whole.start), text.slice(whole.end, line.end)];
  const isAlone = before.trim() === '' && /^\s*\\?\s*$/.test(after);
  if (plim)
    return isAlone && !hasLinesUnder(text, line.end, before.length)
      ? { span: line, text: '' }
      : undefined;
  // After a line that ends in a backslash, this line's break is all that parts two words.
  const endsEarlierLine = /\\\r?\n$/.test(text.slice(Math.max(0, line.start - 3), line.start));
  const takesLine = isAlone && (!endsEarlierLine || after.includes('\\'));
  const declaresEncoding =
    line.start === 0 && ENCODING.test(text.slice(line.end, line.end + REACH));
  return { span: takesLine && !declaresEncoding ? line : whole, text: '' };
}

/** A node's span in the file. For a Plim code block, the span map alone gives only its keyword. */
function sourceOf({ plim, toSource }: Template, node: Span): Span {
  const source = toSource(node);
  const inPlim = plim && nodesAt(plim.tree, source.start).at(-1);
  return inPlim?.kind === 'python' ? span(inPlim.start, inPlim.end) : source;
}

/** How many characters on each side of a removal are examined. */
const REACH = 500;
const ENCODING = /^#.*coding[:=]/;
/** What Mako looks for in text: the start of a comment, control line, expression or tag, or an escaped line end. */
const SYNTAX = /(?<=^|\n)[ \t]*(?:##|%)|\$\{|<\/?%|\\\r?\n/g;

/** Whether the text after a node would become syntax, once it starts a line or meets the text before. */
function joinsIntoSyntax(text: string, { start, end }: Span): boolean {
  const reached = text.slice(Math.max(0, start - REACH), start);
  const before = reached.slice(reached.lastIndexOf('\n') + 1);
  const joined = before + (/^[^\n]*\n?/.exec(text.slice(end, end + REACH))?.[0] ?? '');
  if (start === before.length && ENCODING.test(joined)) return true;
  return [...joined.matchAll(SYNTAX)].some(({ 0: mark, index }) => {
    const isAtSeam = index < before.length || /^[ \t#%]/.test(mark);
    return isAtSeam && before.length < index + mark.length;
  });
}

function hasLinesUnder(text: string, from: number, indentation: number): boolean {
  const next = /^[ \t]*(?=\S)/m.exec(text.slice(from, from + REACH));
  return (next?.[0].length ?? 0) > indentation;
}

/** Takes one of several items out of a list, with a comma. The items count in the tree. */
export function itemRemovalOf(
  template: Template,
  items: readonly Span[],
  index: number,
): Removal | undefined {
  const { tree, toSourceExactly } = template;
  const [previous, item, next] = [items[index - 1], items[index], items[index + 1]];
  if (!item) return undefined;
  const comma = next && /^\s*,\s*/.exec(tree.text.slice(item.end, next.start))?.[0];
  const isAfterComma = previous && /^\s*,\s*$/.test(tree.text.slice(previous.end, item.start));
  const whole = comma
    ? span(item.start, item.end + comma.length)
    : isAfterComma && span(previous.end, item.end);
  const written = whole && toSourceExactly(whole);
  return written ? { span: written, text: '' } : undefined;
}

/** How a message ends that asks for a removal. */
export function removalAdvice(removal: Removal | undefined): string {
  if (!removal?.text) return 'Remove it.';
  return removal.text === EMPTY_COMMENT
    ? `Put ${EMPTY_COMMENT} in its place: without that, Mako would read the text beside it as syntax.`
    : `Put "${removal.text}" in its place.`;
}

/** Takes a name out of its `import=` or its Python import. Nothing where we know no harmless way. */
export function importRemovalOf(template: Template, { name, tag }: Binding): Removal | undefined {
  return tag ? fromNamespace(template, tag, name) : fromPython(template, name);
}

function fromNamespace(template: Template, tag: Tag, name: Span): Removal | undefined {
  const attribute = attributeOf(tag, 'import');
  if (!attribute) return undefined;
  const { text, start } = attribute.value;
  const items = [...text.matchAll(/[^\s,]+/g)].map(({ 0: item, index }) =>
    shift(span(index, index + item.length), start),
  );
  if (items.length > 1)
    return itemRemovalOf(
      template,
      items,
      items.findIndex((item) => encloses(item, name)),
    );
  if (!attributeOf(tag, 'name'))
    return tag.children.length === 0 ? removalOf(template, tag) : undefined;
  // Plim writes an attribute anew, so only its parts can be traced back.
  const first = template.toSourceExactly(attribute.name);
  const last = template.toSourceExactly(attribute.value);
  if (!first || !last || !/["']/.test(template.text.charAt(last.end))) return undefined;
  const gap = template.text[first.start - 1] === ' ' ? 1 : 0;
  return { span: span(first.start - gap, last.end + 1), text: '' };
}

function fromPython(template: Template, name: Span): Removal | undefined {
  const { mako, python, fragment } = surroundingsOf(template.tree, name);
  const statement = python.at(-1);
  const block = mako.at(-1);
  if (statement?.kind !== 'import' || !fragment || !block) return undefined;
  const items = statement.names.map((each) =>
    shift(span(each.name.start, (each.alias ?? each.name).end), fragment.start),
  );
  if (items.length > 1)
    return itemRemovalOf(
      template,
      items,
      items.findIndex((item) => encloses(item, name)),
    );
  const whole = shift(statement, fragment.start);
  const isAllOfBlock = fragment.text.trim().length === whole.end - whole.start;
  // A control line may not be left with nothing but a def under it.
  const isUnderControl = mako.at(-2)?.kind === 'clause';
  if (isAllOfBlock && !isUnderControl) return removalOf(template, block);
  const written = template.toSourceExactly(whole);
  if (!written) return undefined;
  const hasSiblings = python.length === 1 && fragment.syntax.nodes.length > 1;
  const line = hasSiblings ? ownLineOf(template, written) : undefined;
  return line ? { span: line, text: '' } : { span: written, text: 'pass' };
}

function ownLineOf({ text, lines }: Template, statement: Span): Span | undefined {
  const { start, end } = lines.rangeOf(statement);
  const line = span(lines.lineSpan(start.line).start, lines.lineSpan(end.line + 1).start);
  const around = text.slice(line.start, statement.start) + text.slice(statement.end, line.end);
  return around.trim() === '' ? line : undefined;
}
