/** Keeps a tag's two ends in step: closes a new one, and links the names of an existing one. */
import type { LinkedEditingRanges } from 'vscode-languageserver';
import { blankTree } from '../analysis/markup/blank';
import { markupOf, openElementAt } from '../analysis/markup/elements';
import { isTag, tokenAt } from '../analysis/markup/tokens';
import type { Template } from '../analysis/template';
import { attributeOf, type Tag } from '../compiler/mako/tree';
import { isNormallyEmpty } from '../compiler/mako/vocabulary';
import { pathTo } from '../compiler/mako/walk';
import { span, touches } from '../util/span';
import { escapeSnippet } from './completion/suggestion';
import { lineAfter, lineBefore, type Cursor } from './cursor/cursor';
import { lacksEnd, tagToCloseAt } from './cursor/open-nodes';
import { placeAt } from './cursor/place-at';
import type { SourceEdit } from './def-access';

/** Clients compile these patterns without the `u` flag, so they list the characters that end a name. */
const MAKO_NAME = String.raw`[^\s<>/"'=%]+`;
const HTML_NAME = String.raw`[^\s<>/"'=%$]+`;

/** The snippet that ends a tag, just after its `>` or a `</` was typed. Plim has no end tags. */
export function closeTag({ template, offset, printsHtml }: Cursor): string | undefined {
  const { text, plim } = template;
  if (plim) return undefined;
  if (text[offset - 1] === '>') {
    const name = makoTagEndingAt(template, offset);
    if (name) return `$0</%${name}>`;
    return printsHtml ? closeStartTag(template, offset) : undefined;
  }
  if (!text.endsWith('</', offset) || placeAt(template, offset).kind !== 'markup') return undefined;
  const tag = tagToCloseAt(template.tree, offset);
  const token = printsHtml ? tokenAt(blankTree(template.tree), offset) : undefined;
  const element = printsHtml ? elementToCloseAt(template, offset - '</'.length) : undefined;
  const closer = text[offset] === '>' ? '' : '>';
  const isMako = tag && tag.start > (element?.start ?? -1);
  if (!isMako)
    return element && token?.kind === 'end-tag' ? escapeSnippet(element.name) + closer : undefined;
  const isAtItsEnd = !text.slice(offset, tag.closing?.start).trim();
  if (!lacksEnd(tag) && !isAtItsEnd) return undefined;
  return `%${tag.name.text}${closer}`;
}

/** The HTML element that an end tag at this offset of the file should close, as it is written there. */
export function elementToCloseAt(
  { text, tree, toTree, toSourceExactly }: Template,
  offset: number,
): { name: string; start: number; isPreformatted: boolean } | undefined {
  const inTree = toTree(offset);
  const open = inTree === undefined ? undefined : openElementAt(tree, inTree);
  // A tag that Plim generates is not in the file, and Plim closes it itself.
  const written = open && toSourceExactly(span(open.tag.start, open.tag.name.end));
  if (!open || !written) return undefined;
  const name = text.slice(written.start + '<'.length, written.end);
  return { name, start: written.start, isPreformatted: open.isPreformatted };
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
  // A block that seems closed may only have run on to the `%>` of a later block.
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
  // The editor asks at every move of the cursor, so tags are paired only when it is on a name.
  if (!printsHtml || !/<\/?[\w:.-]*$/.test(lineBefore(text, offset))) return undefined;
  const token = tokenAt(blankTree(tree), offset);
  if (!isTag(token) || !touches(token.name, offset)) return undefined;
  const tags = markupOf(tree)
    .elements.filter(({ endTags }) => endTags.length > 0)
    .map(({ startTags, endTags }) => [...startTags, ...endTags])
    .find((each) => each.some(({ start }) => start === token.start));
  // `<h${a}>` and `</h${b}>` pair up, since their expressions are blanked out.
  const spellings = new Set(tags?.map(({ name }) => text.slice(name.start, name.end)));
  if (!tags || spellings.size > 1) return undefined;
  return { ranges: tags.map(({ name }) => lines.rangeOf(name)), wordPattern: HTML_NAME };
}

/** The name of the Mako tag whose `>` is just before `offset`, if it still needs an end tag. */
function makoTagEndingAt({ tree, text }: Template, offset: number): string | undefined {
  const node = pathTo(tree, offset - 1).at(-1);
  if (node?.kind === 'comment' && node.style === 'doc' && node.content.start === offset) {
    // A comment that seems closed may only have run on to the end tag of a later comment.
    const content = text.slice(offset, node.content.end);
    return node.end === offset || content.includes('<%doc>') ? 'doc' : undefined;
  }
  if (node?.kind !== 'tag' || node.opening.end !== offset || !takesContent(node)) return undefined;
  const name = node.name.text;
  if (node.type === 'text' && text.slice(offset, node.closing?.start).includes('<%text'))
    return name;
  const isUnclosed = (tag: Tag): boolean =>
    tag.name.text === name && !tag.closing && !tag.selfClosing;
  return tree.tags.some(isUnclosed) ? name : undefined;
}

function takesContent(tag: Tag): boolean {
  if (tag.selfClosing) return false;
  if (tag.type !== 'namespace') return !isNormallyEmpty(tag.type);
  return !attributeOf(tag, 'file') && !attributeOf(tag, 'module');
}

/** The end tag for the HTML start tag whose `>` is just before `offset`, unless it is there already. */
function closeStartTag({ text, tree }: Template, offset: number): string | undefined {
  const html = blankTree(tree);
  const tag = tokenAt(html, offset - 1);
  if (tag?.kind !== 'start-tag' || tag.end !== offset || !tag.isComplete || tag.isEmpty)
    return undefined;
  const next = html.text.startsWith('</', offset) ? tokenAt(html, offset + 1) : undefined;
  if (next?.kind === 'end-tag' && next.name.text === tag.name.text) return undefined;
  return `$0</${escapeSnippet(text.slice(tag.name.start, tag.name.end))}>`;
}
