import type { Binding } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { encloses, shift, span, type Span } from '../../util/span';
import { itemRemovalOf, removalOf, type Removal } from './removal';
import { surroundingsOf } from './surroundings';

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
