import { lastIndexAtOrBefore, shift, span, type Span } from '../../util/span';
import type { TemplatePosition, RenderError, SourceMark } from '../engine';
import type { Locator } from '../locator';
import type { PageSource } from '../../protocol/render';
import type { OutputElement } from '../../protocol/html-outline';

/** Finds where stretches of output came from, and numbers those places. */
export class Origins {
  readonly sources: PageSource[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly marks: readonly SourceMark[],
    private readonly locator: Locator,
  ) {}

  of(output: Span): number | undefined {
    const place = this.placeOf(output);
    return place && this.numberOf(place);
  }

  ofError({ traceback }: RenderError): number | undefined {
    const frame = traceback.findLast((candidate) => candidate.span);
    return frame?.span && this.numberOf({ path: frame.path, span: frame.span });
  }

  /** An element's origin is that of its name, since Plim has no `<` to point at. */
  ofElement({ name, startTag, endTag }: OutputElement): number | undefined {
    const place = this.placeOf(span(startTag.start + 1, startTag.start + 1 + name.length));
    if (!place) return undefined;
    const opening = this.placeOf(span(startTag.start, startTag.start + 1));
    const closing = endTag && this.placeOf(span(endTag.end - 1, endTag.end));
    const isWhole =
      opening?.path === place.path &&
      closing?.path === place.path &&
      place.span.end < closing.span.end;
    const extent = isWhole
      ? span(Math.min(opening.span.start, place.span.start), closing.span.end)
      : undefined;
    return this.numberOf(place, extent);
  }

  private placeOf(output: Span): TemplatePosition | undefined {
    const index = lastIndexAtOrBefore(this.marks, output.start, (mark) => mark.output.start);
    const mark = this.marks[index];
    if (!mark || mark.output.end <= output.start) return undefined;
    const template = this.locator.template(mark.path);
    if (mark.copiedFrom === undefined || !template) return mark;
    const inside = span(output.start, Math.min(output.end, mark.output.end));
    const copied = shift(inside, mark.copiedFrom - mark.output.start);
    return { path: mark.path, span: template.toSource(copied) };
  }

  private numberOf({ path, span: where }: TemplatePosition, extent?: Span): number {
    const key = `${where.start} ${where.end} ${extent?.end ?? ''} ${path}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const source: PageSource = this.locator.location(path, where);
    if (extent) source.extent = this.locator.location(path, extent).range;
    this.numbers.set(key, this.sources.length);
    return this.sources.push(source) - 1;
  }
}
