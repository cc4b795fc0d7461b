import type { Output, Scroll } from '../preview/messages';

/** A way to show the output: as a page, or as text. */
export interface View {
  readonly element: HTMLElement;
  /** Without `scroll`, the view stays where it is. */
  show(output: Output, scroll?: Scroll): void;
  /** Marks what the first of these sources printed. */
  markCursor(sources: number[], reveal: boolean): void;
}

export interface ViewEvents {
  onScroll(scroll: Scroll): void;
  /** The user wants the keyboard out of the view. */
  onEscape(): void;
}
