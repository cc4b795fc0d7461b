/** Adds to rendered HTML the markup by which the preview links an element to its source. */
import { encloses, lastIndexAtOrBefore, type Span } from '../../util/span';
import { PageMarkup } from '../../protocol/render';
import { outlineHtml, type OutputElement, type Region } from '../../protocol/html-outline';

const ELEMENTS = {
  placeholder: PageMarkup.placeholderElement,
  failure: PageMarkup.failureElement,
  heading: PageMarkup.headingElement,
};

/** A placeholder, failure marker or heading that the engine printed, in offsets of the HTML. */
export interface Highlight extends Span {
  readonly kind: keyof typeof ELEMENTS;
  /** The message of a failure. */
  readonly failure?: string;
  readonly source?: number;
}

interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/**
 * Adds attributes to start tags and wraps highlights in inline elements. It only inserts, and only
 * where a browser builds the same page with the additions as without them.
 */
export function annotateHtml(
  html: string,
  highlights: readonly Highlight[],
  sourceOf: (element: OutputElement) => number | undefined,
): string {
  const regions: Region[] = [];
  outlineHtml(html, (region) => regions.push(region));
  const insertions: Insertion[] = [];
  const failures = new Map<OutputElement, string>();
  for (const highlight of highlights) {
    const region = regions[lastIndexAtOrBefore(regions, highlight.start, ({ start }) => start)];
    if (!region || region.end <= highlight.start) continue;
    if (canWrap(highlight, region, html)) insertions.push(...wrap(highlight));
    else if (region.element && highlight.failure !== undefined) {
      failures.set(region.element, highlight.failure);
    }
  }
  for (const { kind, element } of regions) {
    if (kind !== 'tag') continue;
    const text =
      attribute(PageMarkup.source, sourceOf(element)) +
      attribute(PageMarkup.failureInside, failures.get(element));
    insertions.push({ offset: element.startTag.start + 1 + element.name.length, text });
  }
  return insert(html, insertions);
}

function canWrap(highlight: Highlight, region: Region, html: string): boolean {
  if (region.kind !== 'text' || region.element?.takesElements === false) return false;
  const continuesReference = html[highlight.start - 1] === '&';
  // White space is allowed between table rows and in the head, where an element is not.
  const isBlank = html.slice(highlight.start, highlight.end).trim() === '';
  return encloses(region, highlight) && !continuesReference && !isBlank;
}

function wrap({ kind, start, end, failure, source }: Highlight): Insertion[] {
  const name = ELEMENTS[kind];
  const attributes = attribute(PageMarkup.source, source) + attribute('title', failure);
  return [
    { offset: start, text: `<${name}${attributes}>` },
    { offset: end, text: `</${name}>` },
  ];
}

function attribute(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  return ` ${name}="${String(value).replace(/[&"<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;
}

function insert(html: string, insertions: Insertion[]): string {
  let result = '';
  let copied = 0;
  for (const { offset, text } of insertions.sort((a, b) => a.offset - b.offset)) {
    result += html.slice(copied, offset) + text;
    copied = offset;
  }
  return result + html.slice(copied);
}
