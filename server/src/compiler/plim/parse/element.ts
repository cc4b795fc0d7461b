import type { ElementNode, HtmlNode, RawTextElementNode } from '../tree';
import type { Context } from './context';
import { parseHead } from './head';
import type { Line } from './lines';
import { explainColonInClass } from './invalid';
import { readBody } from './text';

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
