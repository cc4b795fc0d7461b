/**
 * Finds the tags and text of a rendered page. The server uses it to link elements to their source,
 * and the client to find the files that the page loads, so both read the page alike.
 */
import type * as Parse5 from 'parse5';
import { span, type Span } from '../util/span';

export interface OutputElement {
  readonly name: string;
  readonly startTag: Span;
  endTag?: Span;
  /** Whether a browser shows an inline element that is put among this element's text. */
  readonly takesElements: boolean;
}

/** The span covers the name and the value, with its quotes. */
export interface OutputAttribute extends Span {
  readonly name: string;
  /** With character references decoded. */
  readonly value: string;
}

/** A start tag, or the text between two tags. Comments and end tags belong to no region. */
export type Region = Span &
  (
    | {
        readonly kind: 'tag';
        readonly element: OutputElement;
        readonly token: Parse5.Token.TagToken;
      }
    | { readonly kind: 'text'; readonly element?: OutputElement }
  );

/** The elements whose content is not read as markup. */
const TEXT_MODES = new Map<string, keyof typeof Parse5.TokenizerMode>([
  ['script', 'SCRIPT_DATA'],
  ['plaintext', 'PLAINTEXT'],
  ['title', 'RCDATA'],
  ['textarea', 'RCDATA'],
  ...['style', 'xmp', 'iframe', 'noembed', 'noframes'].map((name) => [name, 'RAWTEXT'] as const),
]);
const VOID = new Set(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr'.split(
    ' ',
  ),
);
const FOREIGN = new Set(['svg', 'math']);
/** The elements inside which a browser would drop or hide an element that we add. */
const TEXT_ONLY = new Set(['select', 'option', 'optgroup', 'datalist', ...FOREIGN]);
/** How far up an end tag looks for its start tag, which keeps stray end tags from costing n². */
const END_TAG_REACH = 64;
const QUOTED_VALUE = /\s*=\s*(?:"[^"]*"|'[^']*')/y;

/**
 * Finds tags and text with a tokenizer that follows the HTML standard. Building the tree is left
 * out: that takes quadratic time on deep nesting, and a rough idea of the parent is enough here.
 */
export function outlineHtml(html: string, onRegion: (region: Region) => void): void {
  new Outliner(onRegion).read(html);
}

/** Of attributes with the same name only the first counts, as in a browser. */
export function attributesOf(
  { attrs, location }: Parse5.Token.TagToken,
  html: string,
): OutputAttribute[] {
  const locations = (location as Parse5.Token.LocationWithAttributes).attrs;
  return attrs.map(({ name, value }) => {
    const { startOffset: start = 0, endOffset: end = 0 } = locations?.[name] ?? {};
    // parse5 ends an attribute at its name if no space follows the value, as in `a="1"b="2"`.
    QUOTED_VALUE.lastIndex = end;
    const isCutShort = end === start + name.length && QUOTED_VALUE.test(html);
    return { name, value, start, end: isCutShort ? QUOTED_VALUE.lastIndex : end };
  });
}

class Outliner {
  private readonly parse5 = require('parse5') as typeof Parse5;
  private readonly tokenizer: Parse5.Tokenizer;
  private readonly open: (OutputElement & { isForeign: boolean })[] = [];
  private textStart = 0;

  constructor(private readonly onRegion: (region: Region) => void) {
    const ignore = () => undefined;
    this.tokenizer = new this.parse5.Tokenizer(
      { sourceCodeLocationInfo: true },
      {
        onStartTag: (token) => this.start(token),
        onEndTag: (token) => this.end(token),
        onComment: (token) => this.passMarkup(token),
        onDoctype: (token) => this.passMarkup(token),
        onEof: ignore,
        onCharacter: ignore,
        onNullCharacter: ignore,
        onWhitespaceCharacter: ignore,
      },
    );
  }

  read(html: string): void {
    this.tokenizer.write(html, true);
    this.addText(endOfText(html, this.textStart));
  }

  private start(token: Parse5.Token.TagToken): void {
    const name = token.tagName;
    const startTag = this.passMarkup(token);
    const parent = this.open.at(-1);
    const isForeign = name !== 'foreignobject' && (FOREIGN.has(name) || !!parent?.isForeign);
    const mode = isForeign ? undefined : TEXT_MODES.get(name);
    const isAllowed = name === 'foreignobject' || (parent?.takesElements ?? true);
    const takesElements = isAllowed && !mode && !TEXT_ONLY.has(name);
    const element = { name, startTag, takesElements, isForeign };
    this.onRegion({ kind: 'tag', ...startTag, element, token });
    if (isForeign ? token.selfClosing : VOID.has(name)) return;
    this.open.push(element);
    this.tokenizer.inForeignNode = isForeign;
    if (mode) this.tokenizer.state = this.parse5.TokenizerMode[mode];
  }

  private end(token: Parse5.Token.TagToken): void {
    const endTag = this.passMarkup(token);
    const near = this.open.slice(-END_TAG_REACH);
    const element = near.findLast(({ name }) => name === token.tagName);
    if (!element) return;
    element.endTag = endTag;
    this.open.length = this.open.lastIndexOf(element);
    this.tokenizer.inForeignNode = this.open.at(-1)?.isForeign ?? false;
  }

  /** Reports the text before a tag, comment or doctype, and gives the span of that markup. */
  private passMarkup({ location }: { location: Parse5.Token.Location | null }): Span {
    const markup = span(location?.startOffset ?? 0, location?.endOffset ?? 0);
    this.addText(markup.start);
    this.textStart = markup.end;
    return markup;
  }

  private addText(end: number): void {
    if (end <= this.textStart) return;
    this.onRegion({ kind: 'text', start: this.textStart, end, element: this.open.at(-1) });
  }
}

/** A tag that the end of the page cuts short makes no token, and is no text either. */
function endOfText(html: string, start: number): number {
  const cutTag = html.slice(start).search(/<\/?[a-z]/i);
  return cutTag < 0 ? html.length : start + cutTag;
}
