import type { Bootstrap, PaneOptions, PaneOutput, Scroll } from '../preview/messages';
import { element } from './dom';
import { savedState, saveState } from './extension-link';
import { PageView } from './page-view';
import { TextView } from './text-view';
import type { OutputView } from './view';

/** Shows the last good output in the chosen view, and remembers how far each thing was scrolled. */
export class Stage {
  readonly element: HTMLElement;
  output?: PaneOutput;
  private readonly page: PageView;
  private readonly text: TextView;
  private readonly empty = element(
    'p',
    { className: 'empty', hidden: true },
    'The template printed nothing.',
  );
  private readonly scrolls = new Map<string, Scroll>();
  private options: PaneOptions;
  /** The options that `output` was rendered with. */
  private rendered: PaneOptions;
  private shown?: { view: OutputView; subject: string };
  private cursor: number[] = [];

  constructor(bootstrap: Bootstrap, onEscape: () => void) {
    this.options = this.rendered = bootstrap.options;
    const saved = savedState();
    if (saved?.scroll) this.scrolls.set(subjectOf(saved.options), saved.scroll);
    const events = { onEscape, onScroll: (scroll: Scroll) => this.onScroll(scroll) };
    this.page = new PageView(bootstrap, events);
    this.text = new TextView(events);
    this.element = element(
      'main',
      { className: 'stage' },
      this.page.element,
      this.text.element,
      this.empty,
    );
    this.draw();
  }

  setOptions(options: PaneOptions): void {
    const viewChanged = options.view !== this.options.view;
    this.options = options;
    this.page.setWidth(options.width);
    this.save();
    if (!viewChanged) return;
    this.draw();
    this.markCursor(this.cursor, false);
  }

  /** With no output, the last one stays, unless it is another template's. */
  show(output: PaneOutput | undefined): void {
    if (!output && this.rendered.template === this.options.template) return;
    if (output?.page) this.page.keepAssets(output.page);
    this.output = output;
    this.rendered = this.options;
    this.draw();
  }

  markCursor(sources: number[], reveal: boolean): void {
    this.cursor = sources;
    this.shown?.view.markCursor(sources, reveal);
  }

  private draw(): void {
    const { output, options } = this;
    const view = output && (output.page && options.view === 'page' ? this.page : this.text);
    for (const each of [this.page, this.text]) each.element.hidden = each !== view;
    this.empty.hidden = output?.text.trim() !== '';
    const subject = subjectOf({ ...this.rendered, view: options.view });
    const isSame = this.shown?.view === view && this.shown?.subject === subject;
    this.shown = view && { view, subject };
    if (output)
      view?.show(output, isSame ? undefined : (this.scrolls.get(subject) ?? { left: 0, top: 0 }));
  }

  private onScroll(scroll: Scroll): void {
    if (this.shown) this.scrolls.set(this.shown.subject, scroll);
    this.save();
  }

  private save(): void {
    saveState({ options: this.options, scroll: this.scrolls.get(subjectOf(this.options)) });
  }
}

function subjectOf({ template, def, view }: PaneOptions): string {
  return JSON.stringify([template, def, view]);
}
