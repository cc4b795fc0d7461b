/**
 * Parses HTML elements, and the `name#id.class attributes` line that directives share with them.
 */
import type { Excerpt } from '../excerpt';
import type { ElementNode, HtmlNode, PlimAttribute, RawTextElementNode, TagHead } from '../tree';
import { readAttributeList } from './attribute-list';
import type { Context } from './context';
import { LineCursor } from './cursor';
import { explainColonInClass } from './invalid';
import type { Line } from './lines';
import { parseInlineOutput } from './output';
import { parseInlineText, readBody } from './text';

const TAG_NAME = /^[a-z][a-z0-9-]*/;
const SHORTCUT_END = ['.', ' ', '(', ':'];

export function parseElement(context: Context, { content, indent }: Line): ElementNode {
  const { head, nested } = parseHead(context, { content: content.trimEnd(), indent });
  if (/^handlebars./.test(head.name.text)) {
    const message =
      'Plim cannot compile a tag whose name only starts with "handlebars". Write it as raw HTML.';
    context.report('AssertionError', head.name, message);
  }
  // After a colon, the indented lines belong to the nested construct.
  const children = nested?.text
    ? [context.parse({ content: nested, indent })]
    : context.parseChildren(indent);
  if (children[0]?.kind === 'invalid') explainColonInClass(context, head, children[0]);
  return { kind: 'element', start: content.start, end: context.endOf(content), head, children };
}

export function parseRawTextElement(context: Context, line: Line): RawTextElementNode {
  const { head, nested } = parseHead(context, line);
  if (nested) context.drop(nested, 'after-colon');
  const body = readBody(context, line.indent);
  return {
    kind: 'raw-text-element',
    start: line.content.start,
    end: context.endOf(line.content),
    head,
    body,
  };
}

export function parseHtml(context: Context, { content, indent }: Line): HtmlNode {
  const children = context.parseChildren(indent);
  return {
    kind: 'html',
    start: content.start,
    end: context.endOf(content),
    markup: content.trimEnd(),
    children,
  };
}

/** Parses a tag's or a directive's own line. `nested` is what follows its colon. */
export function parseHead(context: Context, line: Line): { head: TagHead; nested?: Excerpt } {
  const cursor = new LineCursor(context, line.content);
  const name = cursor.match(TAG_NAME);
  const id = cursor.accept('#') && cursor.readWord(SHORTCUT_END);
  const classes: Excerpt[] = [];
  while (cursor.accept('.')) classes.push(cursor.readWord(SHORTCUT_END));
  const { attributes, parentheses, repair = '' } = readAttributeList(cursor, line.indent);
  if (id?.text) refuseSecondId(context, id, attributes);

  cursor.skipSpace();
  const colon = cursor.accept(':')?.span;
  const rest = repair ? cursor.rest.trimEnd().followedBy(repair) : cursor.rest;
  const content = colon ? undefined : parseContent(context, rest);
  const { start } = line.content;
  const end = colon?.end ?? context.endOf(line.content);
  return {
    head: { start, end, name, id, classes, attributes, parentheses, content, colon },
    nested: colon && rest.trimStart(),
  };
}

function parseContent(context: Context, rest: Excerpt): TagHead['content'] {
  if (!rest.text) return undefined;
  return rest.text.startsWith('=')
    ? parseInlineOutput(context, rest)
    : parseInlineText(context, rest);
}

function refuseSecondId(context: Context, id: Excerpt, attributes: readonly PlimAttribute[]): void {
  for (const attribute of attributes) {
    if (attribute.kind === 'spread' || attribute.kind === 'conditional') continue;
    if (attribute.name.text !== 'id') continue;
    const message = `This tag already has the id "${id.text}". Remove one of the two.`;
    context.report('PlimSyntaxError', attribute, message);
    return;
  }
}
