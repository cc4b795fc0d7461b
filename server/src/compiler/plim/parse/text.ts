/** Parses lines of plain text, and the Plim that is embedded in them between backticks. */
import { span } from '../../../util/span';
import { Excerpt, ExcerptBuilder } from '../excerpt';
import type { EmbeddedNode, TextNode } from '../tree';
import { skipSpace } from '../whitespace';
import type { Context } from './context';
import type { Line } from './lines';

/** A line of text, and the lines indented under it. */
export function parseText(context: Context, { content, indent }: Line): TextNode {
  const marker = markerOf(content);
  const text = readBody(context, indent, content.slice(marker.length).trim());
  return {
    kind: 'text',
    start: content.start,
    end: context.endOf(content),
    marker,
    parts: splitAtBackticks(context, text),
  };
}

/** The text that follows a tag on its line. */
export function parseInlineText(context: Context, content: Excerpt): TextNode {
  const marker = markerOf(content);
  const parts = splitAtBackticks(context, content.slice(marker.length).trim());
  const { start, end } = content.firstLine().span;
  return { kind: 'text', start, end, marker, parts };
}

function markerOf({ text }: Excerpt): TextNode['marker'] {
  const first = text.charAt(0);
  return first === '|' || first === ',' ? first : '';
}

/**
 * Takes the lines indented by more than `indent` as plain text. Each loses the smallest indentation
 * seen up to it, so a later line never changes an earlier one.
 */
export function readBody({ lines }: Context, indent: number, firstLine?: Excerpt): Excerpt {
  const builder = new ExcerptBuilder();
  const addLine = (line: Excerpt) => builder.add(span(line.end, line.end), line, '\n');
  const start = lines.end;
  if (firstLine?.text) addLine(firstLine);
  let margin = Infinity;
  for (let raw = lines.peekRaw(); raw; raw = lines.peekRaw()) {
    const depth = skipSpace(raw.text);
    const blank = depth === raw.text.length;
    if (!blank && depth <= indent) break;
    if (!blank) margin = Math.min(margin, depth);
    addLine(blank ? raw.firstLine().atEnd() : raw.slice(margin).trimEnd());
    lines.takeRaw();
  }
  lines.peek();
  const body = builder.build().trimEnd();
  return body.text ? body : Excerpt.emptyAt(start);
}

/** Two backticks stand for one; a single one opens or closes embedded Plim. */
function splitAtBackticks(context: Context, text: Excerpt): TextNode['parts'] {
  const parts: (Excerpt | EmbeddedNode)[] = [];
  for (let from = 0; from < text.text.length;) {
    const plain = readToBacktick(text, from);
    if (plain.content.text) parts.push(plain.content);
    if (plain.backtick === undefined) break;
    const markup = readToBacktick(text, plain.backtick + 1);
    if (markup.backtick === undefined) {
      reportUnclosed(context, text.slice(plain.backtick, plain.backtick + 1));
      parts.push(text.slice(plain.backtick));
      break;
    }
    // An underscore lets a closing backtick be followed by an opening one.
    from = markup.backtick + (text.text.startsWith('`_', markup.backtick) ? 2 : 1);
    parts.push(parseEmbedded(context, markup.content, text.slice(plain.backtick, from)));
  }
  return parts;
}

function readToBacktick(text: Excerpt, start: number): { content: Excerpt; backtick?: number } {
  const pieces: Excerpt[] = [];
  let from = start;
  let backtick = text.text.indexOf('`', from);
  while (backtick >= 0 && text.text[backtick + 1] === '`') {
    pieces.push(text.slice(from, backtick + 1));
    from = backtick + 2;
    backtick = text.text.indexOf('`', from);
  }
  const found = backtick < 0 ? undefined : backtick;
  pieces.push(text.slice(from, found));
  return { content: Excerpt.join(text, pieces), backtick: found };
}

function parseEmbedded(
  context: Context,
  markup: Excerpt,
  written: Excerpt,
): Excerpt | EmbeddedNode {
  const inner = context.embed(markup.trim());
  const children = inner.parseChildren(-1);
  // What does not look like Plim stays as it was written, backticks and all.
  if (inner.diagnostics[0]?.exception === 'ParserNotFound') return written;
  for (const diagnostic of inner.diagnostics) context.diagnostics.push(diagnostic);
  for (const dropped of inner.dropped) context.dropped.push(dropped);
  return { kind: 'embedded', ...written.span, children };
}

function reportUnclosed(context: Context, backtick: Excerpt): void {
  const message =
    'This backtick starts embedded Plim that is never closed. Add the closing backtick, or write two for a literal one.';
  context.report('PlimSyntaxError', backtick, message);
}
