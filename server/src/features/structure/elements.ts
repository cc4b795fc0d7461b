import type { Template } from '../../analysis/template';
import { span, type Span } from '../../util/span';
import { eachPiece, markupOf, textOf } from '../markup/markup';

/** A stretch of the HTML that a Mako template prints. */
export interface Element extends Span {
  /** `raw` is what a script or style element holds. */
  readonly kind: 'element' | 'tag' | 'comment' | 'raw';
  /** Between an element's two tags. */
  readonly content?: Span;
}

/** An element that has no end tag is only a `tag`. */
export function elementsOf(template: Template): Element[] {
  const markup = markupOf(template);
  const elements: Element[] = [];
  const open: { name: string; tag: Span }[] = [];
  const openCounts = new Map<string, number>();
  const count = (name: string, by: number) =>
    openCounts.set(name, (openCounts.get(name) ?? 0) + by);
  eachPiece(markup, (piece) => {
    const { kind, start, end } = piece;
    if (kind === 'content') return;
    const text = textOf(markup, piece);
    if (kind !== 'tag') {
      elements.push({ kind: text.startsWith('<!--') ? 'comment' : 'raw', start, end });
      return;
    }
    const [, slash, name] = /^<(\/?)([^\s/>]+)/.exec(text.toLowerCase()) ?? [];
    if (name === undefined) return;
    elements.push({ kind, start, end });
    if (!slash && !text.endsWith('/>')) {
      open.push({ name, tag: piece });
      count(name, 1);
    }
    for (let last; slash && openCounts.get(name) && (last = open.pop());) {
      count(last.name, -1);
      if (last.name !== name) continue;
      elements.push({
        kind: 'element',
        start: last.tag.start,
        end,
        content: span(last.tag.end, start),
      });
      return;
    }
  });
  return elements;
}
