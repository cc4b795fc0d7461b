import type * as Parse5 from 'parse5';
import { span, type Span } from '../util/span';

export interface OutputElement {
  readonly name: string;
  readonly startTag: Span;
  endTag?: Span;
  /** Whether a browser shows an inline element that is put among this one's text. */
  readonly takesElements: boolean;
}

/** A start tag, or the text between two tags. Comments and end tags are in none. */
export type Region = Span &
  (
    | { readonly kind: 'tag'; readonly element: OutputElement }
    | { readonly kind: 'text'; readonly element?: OutputElement }
  );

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
const TEXT_ONLY = new Set(['select', 'option', 'optgroup', 'datalist', ...FOREIGN]);
/** How far up an end tag looks for its start tag, which keeps stray end tags from costing n². */
const END_TAG_REACH = 64;

/**
 * Finds tags and text with a tokenizer that follows the HTML standard. Building the tree is left
 * out: that takes quadratic time on deep nesting, and a rough idea of the parent is enough here.
 */
export function outlineHtml(html: string): Region[] {
  return new Outliner(html).regions;
}

class Outliner {
  readonly regions: Region[] = [];
  private readonly parse5 = require('parse5') as typeof Parse5;
  private readonly tokenizer: Parse5.Tokenizer;
  private readonly open: (OutputElement & { isForeign: boolean })[] = [];
  private textStart = 0;

  constructor(html: string) {
    const ignore = () => undefined;
    this.tokenizer = new this.parse5.Tokenizer(
      { sourceCodeLocationInfo: true },
      {
        onStartTag: (token) => this.start(token),
        onEndTag: (token) => this.end(token),
        onComment: (token) => this.pass(token),
        onDoctype: (token) => this.pass(token),
        onEof: () => this.addText(endOfText(html, this.textStart)),
        onCharacter: ignore,
        onNullCharacter: ignore,
        onWhitespaceCharacter: ignore,
      },
    );
    this.tokenizer.write(html, true);
  }

  private start(token: Parse5.Token.TagToken): void {
    const name = token.tagName;
    const startTag = this.pass(token);
    const parent = this.open.at(-1);
    const isForeign = name !== 'foreignobject' && (FOREIGN.has(name) || !!parent?.isForeign);
    const mode = isForeign ? undefined : TEXT_MODES.get(name);
    const isAllowed = name === 'foreignobject' || (parent?.takesElements ?? true);
    const takesElements = isAllowed && !mode && !TEXT_ONLY.has(name);
    const element = { name, startTag, takesElements, isForeign };
    this.regions.push({ kind: 'tag', ...startTag, element });
    if (isForeign ? token.selfClosing : VOID.has(name)) return;
    this.open.push(element);
    this.tokenizer.inForeignNode = isForeign;
    if (mode) this.tokenizer.state = this.parse5.TokenizerMode[mode];
  }

  private end(token: Parse5.Token.TagToken): void {
    const endTag = this.pass(token);
    const near = this.open.slice(-END_TAG_REACH);
    const element = near.findLast(({ name }) => name === token.tagName);
    if (!element) return;
    element.endTag = endTag;
    this.open.length = this.open.lastIndexOf(element);
    this.tokenizer.inForeignNode = this.open.at(-1)?.isForeign ?? false;
  }

  /** Ends the text before a piece of markup. */
  private pass({ location }: { location: Parse5.Token.Location | null }): Span {
    const markup = span(location?.startOffset ?? 0, location?.endOffset ?? 0);
    this.addText(markup.start);
    this.textStart = markup.end;
    return markup;
  }

  private addText(end: number): void {
    if (end <= this.textStart) return;
    this.regions.push({ kind: 'text', start: this.textStart, end, element: this.open.at(-1) });
  }
}

/** A tag that the end of the page cuts short makes no token, and is no text either. */
function endOfText(html: string, start: number): number {
  const cutTag = html.slice(start).search(/<\/?[a-z]/i);
  return cutTag < 0 ? html.length : start + cutTag;
}
