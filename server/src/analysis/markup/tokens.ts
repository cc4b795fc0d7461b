/** Cuts HTML into tags, text, comments, scripts and style sheets, with VS Code's HTML scanner. */
import type * as Html from 'vscode-html-languageservice';
import { once, remember } from '../../util/memo';
import type { Identifier, Span } from '../../util/span';
import type { BlankedText } from './blank';

export type HtmlToken = StartTag | EndTag | HtmlRegion;

interface TagToken extends Span {
  /** Its text is in lower case. It is empty for a `<` or `</` that no name follows. */
  readonly name: Identifier;
  /** False while the tag lacks its `>`. */
  readonly isComplete: boolean;
}

export interface StartTag extends TagToken {
  readonly kind: 'start-tag';
  readonly attributes: readonly HtmlAttribute[];
  /** It ends in `/>` or is a void element such as `<br>`, so no end tag belongs to it. */
  readonly isEmpty: boolean;
}

export interface EndTag extends TagToken {
  readonly kind: 'end-tag';
}

export interface HtmlAttribute {
  /** Its text is in lower case. */
  readonly name: Identifier;
  /** Without its quotes. */
  readonly value?: Identifier & { readonly isQuoted: boolean };
}

/** `script` and `style` are the content of those elements. Text and content may be empty. */
export interface HtmlRegion extends Span {
  readonly kind: 'text' | 'comment' | 'script' | 'style';
}

/** Loaded on first use, so that it does not slow the server's start. */
export const htmlLibrary = once(() => require('vscode-html-languageservice') as typeof Html);

const scannerService = once(() => htmlLibrary().getLanguageService());

const voidElements = once(() => {
  const tags = htmlLibrary().getDefaultHTMLDataProvider().provideTags();
  return new Set(tags.filter((tag) => tag.void).map(({ name }) => name));
});

/** The types of `<script>` that hold HTML for a client-side template. */
const TEMPLATE_SCRIPT_TYPE = /^text\/(?:html|[\w-]*template)/;

/** Text and one well-formed tag, after which the scanner is sure to be in text again. */
const PLAIN_TAG =
  /[^<]*<(?:\/[a-z][\w-]*|(?!script|style)[a-z][\w-]*(?:[ \t\r\n]+[\w:-]+(?:="[^"]*")?){0,50}[ \t\r\n]*\/?)>/iy;

const scannedTexts = new WeakMap<BlankedText, readonly HtmlToken[]>();

/** Every token, in order. */
export function tokensOf(html: BlankedText): readonly HtmlToken[] {
  return remember(scannedTexts, html, () => tokensBefore(html, Infinity));
}

/** The tokens that start before an offset. Later text is not read. */
export function tokensBefore(html: BlankedText, offset: number): HtmlToken[] {
  const reader = new TokenReader(html);
  const tokens: HtmlToken[] = [];
  while (!reader.isDone && html.start + reader.index < offset) reader.readInto(tokens);
  return tokens.filter(({ start }) => start < offset);
}

/**
 * The token that a cursor is typing in. Just after a `>`, that is the token that follows. This runs
 * on every keystroke, so it skips plain tags without scanning them, and stops at the cursor.
 */
export function tokenAt(html: BlankedText, cursor: number): HtmlToken | undefined {
  for (const reader = new TokenReader(html); !reader.isDone;) {
    PLAIN_TAG.lastIndex = reader.index;
    while (PLAIN_TAG.test(html.text) && html.start + PLAIN_TAG.lastIndex <= cursor)
      reader.index = PLAIN_TAG.lastIndex;
    const tokens: HtmlToken[] = [];
    reader.readInto(tokens);
    const found = tokens.find(
      (token) => cursor < token.end || (cursor === token.end && !isFinished(html, token)),
    );
    if (found) return found.start <= cursor ? found : undefined;
  }
  return undefined;
}

export function isTag(token: HtmlToken | undefined): token is StartTag | EndTag {
  return token?.kind === 'start-tag' || token?.kind === 'end-tag';
}

function isFinished({ start, text }: BlankedText, token: HtmlToken): boolean {
  if (token.kind === 'comment') return text.endsWith('-->', token.end - start);
  return isTag(token) && token.isComplete;
}

class TokenReader {
  /** Where in the text the next token starts. It is never inside a tag, a comment or a script. */
  index = 0;
  isDone = false;
  private readonly types = htmlLibrary().TokenType;
  private readonly inText = htmlLibrary().ScannerState.WithinContent;
  private scanner?: Html.Scanner;

  constructor(private readonly html: BlankedText) {}

  /** Reads a run of text, the tag or comment after it, and any script or style that the tag starts. */
  readInto(tokens: HtmlToken[]): void {
    const { text } = this.html;
    const open = text.indexOf('<', this.index);
    this.isDone = open < 0;
    tokens.push(this.regionUpTo('text', this.isDone ? text.length : open));
    if (this.isDone) return;
    if (text.startsWith('<!--', open)) {
      const close = text.indexOf('-->', open + '<!--'.length);
      tokens.push(this.regionUpTo('comment', close < 0 ? text.length : close + '-->'.length));
      return;
    }
    const scanner = this.scannerAt(open);
    const tag = this.readTag(scanner);
    tokens.push(tag);
    const kind = tag.kind === 'start-tag' && contentKindOf(tag);
    if (!kind) return;
    const type = scanner.scan();
    const hasContent = type === this.types.Script || type === this.types.Styles;
    tokens.push(this.regionUpTo(kind, hasContent ? scanner.getTokenEnd() : this.index));
  }

  private regionUpTo(kind: HtmlRegion['kind'], end: number): HtmlRegion {
    const region = { kind, start: this.html.start + this.index, end: this.html.start + end };
    this.index = end;
    return region;
  }

  /** A new scanner is costly, so the last one goes on if only text lies between it and the tag. */
  private scannerAt(open: number): Html.Scanner {
    const { scanner } = this;
    const { text } = this.html;
    const position = scanner?.getScannerState() === this.inText ? scanner.getTokenEnd() : -1;
    if (!scanner || position < 0 || text.indexOf('<', position) !== open)
      return (this.scanner = scannerService().createScanner(text, open));
    if (position < open) scanner.scan();
    return scanner;
  }

  private readTag(scanner: Html.Scanner): StartTag | EndTag {
    const { types } = this;
    const { start: base, text } = this.html;
    const start = base + this.index;
    const isEndTag = scanner.scan() === types.EndTagOpen;
    this.index += (isEndTag ? '</' : '<').length;
    let name: Identifier = { start: base + this.index, end: base + this.index, text: '' };
    let closer: Html.TokenType | undefined;
    const attributes: { name: Identifier; value?: HtmlAttribute['value'] }[] = [];
    // The scanner would read `a < b` as a tag, which a browser does not.
    const hasName = /[\w:]/.test(text.charAt(this.index));
    while (hasName && closer === undefined) {
      const type = scanner.scan();
      // In a tag that lacks its `>`, the next `<` starts another.
      if (type === types.EOS || (type === types.Unknown && scanner.getTokenText() === '<')) break;
      this.index = scanner.getTokenEnd();
      if (type === types.StartTag || type === types.EndTag) name = nameAt(scanner, base);
      else if (type === types.AttributeName)
        attributes.push({ name: nameAt(scanner, base), value: undefined });
      else if (type === types.AttributeValue) {
        const attribute = attributes.at(-1);
        if (attribute) attribute.value = unquote(scanner.getTokenText(), base + this.index);
      } else if (text[this.index - 1] === '>') closer = type;
      else if (isEndTag && type !== types.Whitespace) break;
    }
    const end = base + this.index;
    const isComplete = closer !== undefined;
    if (isEndTag) return { kind: 'end-tag', start, end, name, isComplete };
    const isEmpty = closer === types.StartTagSelfClose || voidElements().has(name.text);
    return { kind: 'start-tag', start, end, name, isComplete, attributes, isEmpty };
  }
}

function nameAt(scanner: Html.Scanner, base: number): Identifier {
  const text = scanner.getTokenText().toLowerCase();
  return { start: base + scanner.getTokenOffset(), end: base + scanner.getTokenEnd(), text };
}

/** `end` is where the value ends with its quotes. The closing quote may be missing. */
function unquote(written: string, end: number): HtmlAttribute['value'] {
  const isQuoted = written.startsWith('"') || written.startsWith("'");
  const isClosed = isQuoted && written.length > 1 && written.endsWith(written.charAt(0));
  const text = written.slice(Number(isQuoted), written.length - Number(isClosed));
  const start = end - written.length + Number(isQuoted);
  return { start, end: start + text.length, text, isQuoted };
}

/** The language of an element's content, where that is not HTML. */
function contentKindOf(tag: StartTag): 'script' | 'style' | undefined {
  const name = tag.name.text;
  if (!tag.isComplete || tag.isEmpty || (name !== 'script' && name !== 'style')) return undefined;
  const type = tag.attributes.find((attribute) => attribute.name.text === 'type')?.value?.text;
  return name === 'script' && TEMPLATE_SCRIPT_TYPE.test(type ?? '') ? undefined : name;
}
