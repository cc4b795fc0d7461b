import type { Scroll } from '../../preview/messages';

/**
 * Keeps the place that the user scrolled to. A page can be too short for it for a while, when a line is
 * half typed or an image has not loaded, so the browser's own position will not do.
 */
export class ScrollKeeper {
  private wanted: Scroll = { left: 0, top: 0 };
  private reached = this.wanted;

  constructor(private readonly onUserScroll: (scroll: Scroll) => void) {}

  /** Takes any movement that `restore` did not make as the user's. */
  notice(): void {
    const now = position();
    if (now.left === this.reached.left && now.top === this.reached.top) return;
    this.wanted = this.reached = now;
    this.onUserScroll(now);
  }

  restore(scroll = this.wanted): void {
    this.wanted = scroll;
    window.scrollTo({ ...scroll, behavior: 'instant' });
    this.reached = position();
  }

  /** Scrolls to the kept place again, for when the page has grown, as after an image loads. */
  retry(): void {
    this.notice();
    this.restore();
  }
}

function position(): Scroll {
  return { left: window.scrollX, top: window.scrollY };
}
