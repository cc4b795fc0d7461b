import type { PaneOutput, Scroll } from '../preview/messages';

/** A way to show the output: as a page, or as text. */
export interface OutputView {
  readonly element: HTMLElement;
  /** Without `scroll`, the view stays where it is. */
  show(output: PaneOutput, scroll?: Scroll): void;
  /** Marks what the first of these sources printed. */
  markCursor(sources: number[], reveal: boolean): void;
}

export interface ViewEvents {
  onScroll(scroll: Scroll): void;
  /** The user wants the keyboard out of the view. */
  onEscape(): void;
}
