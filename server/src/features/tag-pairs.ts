/** Keeps a tag's two ends in step: closes a new one, and links the names of an existing one. */
import type { HTMLDocument, Node as Element } from 'vscode-html-languageservice';
import type { LinkedEditingRanges } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Template } from '../analysis/template';
import { attributeOf, type Tag } from '../compiler/mako/tree';
import { isNormallyEmpty } from '../compiler/mako/vocabulary';
import { pathTo } from '../compiler/mako/walk';
import { span, touches } from '../util/span';
import { remember } from '../util/memo';
import { escapeSnippet } from './completion/suggestion';
import { lineAfter, lineBefore, type Cursor } from './cursor/cursor';
import { lacksEnd, tagToCloseAt } from './cursor/open-nodes';
import { placeAt } from './cursor/place-at';
import type { SourceEdit } from './def-access';
import { blankedText } from './markup/blank';
import { excerptDocument } from './markup/excerpt-document';
import { markupOf } from './markup/markup';
import { htmlService } from './markup/services';
import { isTangled } from './markup/tangle';

/** Clients read these without the `u` flag, so they say what a name is not. */
const MAKO_NAME = String.raw`[^\s<>/"'=%]+`;
const HTML_NAME = String.raw`[^\s<>/"'=%$]+`;

/** The snippet that ends a tag, just after its `>` or a `</` was typed. Plim has no end tags. */
export function closeTag({ template, offset, printsHtml }: Cursor): string | undefined {
  const { text, plim } = template;
  if (plim) return undefined;
  if (text[offset - 1] === '>') {
    const name = makoTagEndingAt(template, offset);
    if (name) return `$0</%${name}>`;
    return printsHtml && isInHtml(template, offset) ? closeElement(template, offset) : undefined;
  }
  if (!text.endsWith('</', offset) || placeAt(template, offset).kind !== 'markup') return undefined;
  const tag = tagToCloseAt(template.tree, offset);
  const element = printsHtml ? openElementAt(template, offset) : undefined;
  const isMako = tag && tag.start > (element?.start ?? -1);
  if (!isMako) return element && closeElement(template, offset);
  const isAtItsEnd = !text.slice(offset, tag.closing?.start).trim();
  if (!lacksEnd(tag) && !isAtItsEnd) return undefined;
  return `%${tag.name.text}${text[offset] === '>' ? '' : '>'}`;
}

/** The snippet that ends a code block, just after Enter was pressed behind its `<%` or `<%!`. */
export function closeCodeBlock({ template, offset }: Cursor): SourceEdit | undefined {
  const { text, tree, plim } = template;
  const lineBreak = text.lastIndexOf('\n', offset - 1);
  if (plim || (lineBefore(text, offset) + lineAfter(text, offset)).trim()) return undefined;
  const end = text[lineBreak - 1] === '\r' ? lineBreak - 1 : lineBreak;
  const opener = /<%!?$/.exec(lineBefore(text, end))?.[0];
  const node = opener && pathTo(tree, end - opener.length).at(-1);
  if (!node || node.kind !== 'code' || node.start !== end - opener.length) return undefined;
  // It may have taken the end of a later block.
  const isClosed = node.code.end < node.end && !/^\s*<%/m.test(node.code.text);
  return isClosed ? undefined : { span: span(end, offset), text: '\n\t$0\n%>' };
}

export function linkedNames({
  template,
  offset,
  printsHtml,
}: Cursor): LinkedEditingRanges | undefined {
  const { tree, lines, plim, text } = template;
  if (plim) return undefined;
  const node = pathTo(tree, offset).at(-1);
  const names = node?.kind === 'tag' && node.closing ? [node.name, node.closing.name] : [];
  if (names.some((name) => touches(name, offset)) && names[0]?.text === names[1]?.text)
    return { ranges: names.map((name) => lines.rangeOf(name)), wordPattern: MAKO_NAME };
  // The editor asks at every move of the cursor, and it is seldom on the name of a tag.
  if (!printsHtml || !/<\/?[\w:.-]*$/.test(lineBefore(text, offset))) return undefined;
  const { document, html } = parseHtml(template);
  const ranges = htmlService().findLinkedEditingRanges(document, lines.positionAt(offset), html);
  const written = ranges
    ?.map((range) => lines.spanOf(range))
    .map((at) => text.slice(at.start, at.end));
  return ranges && written?.[0] === written?.[1] ? { ranges, wordPattern: HTML_NAME } : undefined;
}

/** The name of the tag that opens up to `offset`, if it still needs its end. */
function makoTagEndingAt({ tree, text }: Template, offset: number): string | undefined {
  const node = pathTo(tree, offset - 1).at(-1);
  if (node?.kind === 'comment' && node.style === 'doc' && node.content.start === offset) {
    // It may have taken the end of a later comment.
    const content = text.slice(offset, node.content.end);
    return node.end === offset || content.includes('<%doc>') ? 'doc' : undefined;
  }
  if (node?.kind !== 'tag' || node.opening.end !== offset || !takesContent(node)) return undefined;
  const name = node.name.text;
  if (node.type === 'text' && text.slice(offset, node.closing?.start).includes('<%text'))
    return name;
  const isOwed = (tag: Tag): boolean => tag.name.text === name && !tag.closing && !tag.selfClosing;
  return tree.tags.some(isOwed) ? name : undefined;
}

function takesContent(tag: Tag): boolean {
  if (tag.selfClosing) return false;
  if (tag.type !== 'namespace') return !isNormallyEmpty(tag.type);
  return !attributeOf(tag, 'file') && !attributeOf(tag, 'module');
}

function isInHtml(template: Template, offset: number): boolean {
  return blankedText(template)[offset - 1] === template.text[offset - 1];
}

function closeElement(template: Template, offset: number): string | undefined {
  const { document, html } = parseHtml(template);
  const snippet = htmlService().doTagComplete(document, template.lines.positionAt(offset), html);
  const element =
    template.text[offset - 1] === '>'
      ? html.findNodeBefore(offset)
      : openElementAt(template, offset);
  if (!snippet || !element?.tag) return undefined;
  // The service saw `<h${level}>` with its expression blanked out.
  const start = element.start + '<'.length;
  const name = escapeSnippet(template.text.slice(start, start + element.tag.length));
  return snippet.replace(/[^/]+?(?=>?$)/, () => name);
}

/** The service's types leave out whether an element is closed, as a void one is. */
type ParsedElement = Element & { readonly closed?: boolean };

function openElementAt(template: Template, offset: number): Element | undefined {
  let element: ParsedElement | undefined = parseHtml(template).html.findNodeBefore(offset);
  while (element?.closed && (element.endTagStart ?? 0) <= offset) element = element.parent;
  return element?.tag ? element : undefined;
}

const parsed = new WeakMap<Template, { document: TextDocument; html: HTMLDocument }>();

function parseHtml(template: Template): { document: TextDocument; html: HTMLDocument } {
  return remember(parsed, template, () => {
    const markup = markupOf(template);
    const document = excerptDocument(template, 'html', 0, isTangled(markup) ? '' : markup.text);
    return { document, html: htmlService().parseHTMLDocument(document) };
  });
}
