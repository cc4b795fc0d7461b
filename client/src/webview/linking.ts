/** What the page view and the text view share: their parts carry the number of their source. */
import { PageMarkup } from '../../../server/src/protocol/render';

export function sourceOf(target: EventTarget | null): number | undefined {
  const linked = target instanceof Element ? target.closest(`[${PageMarkup.source}]`) : null;
  return linked ? Number(linked.getAttribute(PageMarkup.source)) : undefined;
}

/** A drag that selects text ends in a click too. */
export function isSelecting(event: MouseEvent): boolean {
  return event.detail > 0 && getSelection()?.isCollapsed === false;
}

/** Highlights the output of the source at the cursor. It uses a stylesheet, so that no element changes. */
export class CursorMark {
  readonly sheet = new CSSStyleSheet();

  constructor(private readonly declarations: string) {}

  move(sources: number[], reveal: boolean, viewport: Pick<DOMRect, 'top' | 'bottom'>): void {
    for (const source of sources) {
      const selector = `[${PageMarkup.source}="${source}"]:not(html, body)`;
      const shown = [...document.querySelectorAll(selector)].filter((part) =>
        part.checkVisibility(),
      );
      if (shown.length === 0) continue;
      this.sheet.replaceSync(`${selector} { ${this.declarations} }`);
      const isInSight = shown.some((part) => {
        const { top, bottom } = part.getBoundingClientRect();
        return bottom > viewport.top && top < viewport.bottom;
      });
      if (reveal && !isInSight) bringIntoSight(shown[0], viewport.bottom - viewport.top);
      return;
    }
    this.sheet.replaceSync('');
  }
}

function bringIntoSight(part: Element | undefined, height: number): void {
  const isTall = (part?.getBoundingClientRect().height ?? 0) > height;
  part?.scrollIntoView({ block: isTall ? 'start' : 'center', behavior: 'instant' });
}
