import { PageMarkup } from '../../../server/src/protocol/render';
import type { PaneOutput, Scroll } from '../preview/messages';
import { element } from './dom';
import { send } from './extension-link';
import { CursorMark, isSelecting, sourceOf } from './linking';
import type { OutputView, ViewEvents } from './view';

/** Longer output is cut, because a browser would take seconds to lay it out. */
const MOST_CHARACTERS = 2_000_000;

/** The output exactly as printed, each stretch linked to its source. */
export class TextView implements OutputView {
  readonly element = element('pre', {
    className: 'text',
    tabIndex: 0,
    role: 'document',
    ariaLabel: 'Output text',
  });
  private readonly mark = new CursorMark(`
    background: var(--vscode-editor-wordHighlightStrongBackground);
    outline: 1px solid var(--vscode-focusBorder);`);
  private revision = 0;

  constructor(events: ViewEvents) {
    document.adoptedStyleSheets.push(this.mark.sheet);
    this.element.onscroll = () => {
      if (!this.element.hidden)
        events.onScroll({ left: this.element.scrollLeft, top: this.element.scrollTop });
    };
    this.element.onclick = (event) => {
      const source = sourceOf(event.target);
      if (source === undefined || isSelecting(event)) return;
      send({ type: 'pick', revision: this.revision, source, keepFocus: false });
    };
  }

  show({ revision, text, marks }: PaneOutput, scroll?: Scroll): void {
    this.revision = revision;
    const content = new DocumentFragment();
    let copied = 0;
    for (const { start, end, kind, source } of marks) {
      const part = element('span', { className: `${kind}-mark` }, text.slice(start, end));
      if (source !== undefined) part.setAttribute(PageMarkup.source, String(source));
      content.append(text.slice(copied, start), part);
      copied = end;
    }
    content.append(text.slice(copied, MOST_CHARACTERS));
    if (text.length > MOST_CHARACTERS) {
      const rest = (text.length - MOST_CHARACTERS).toLocaleString('en');
      content.append(element('span', { className: 'faint' }, `\n… and ${rest} more characters`));
    }
    this.element.replaceChildren(content);
    if (scroll) this.element.scrollTo(scroll);
  }

  markCursor(sources: number[], reveal: boolean): void {
    this.mark.move(sources, reveal, this.element.getBoundingClientRect());
  }
}
