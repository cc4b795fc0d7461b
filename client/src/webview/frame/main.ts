/** Runs beside the page, in its sandboxed frame: shows it, and reports clicks, keys and scrolling. */
import { CursorMark } from '../linking';
import { appearance, CURSOR_MARK } from './appearance';
import { Assets } from './assets';
import { parsePage, patchPage, writePage } from './document';
import { listenToUser } from './input';
import type { FramePage, FromFrame, Theme, ToFrame } from './messages';
import { ScrollKeeper } from './scroll';

/** How long a page with scripts may load out of sight, such as for a slow remote file. */
const LONGEST_LOAD_MS = 1500;

class Frame {
  private readonly assets = new Assets();
  private readonly styles = new CSSStyleSheet();
  private readonly cursor = new CursorMark(CURSOR_MARK);
  private readonly scroll = new ScrollKeeper((scroll) => this.send({ type: 'scroll', scroll }));
  private cursorSources: number[] = [];
  private theme?: Theme;
  private revision = 0;

  constructor(private readonly port: MessagePort) {
    port.onmessage = ({ data }: MessageEvent<ToFrame>) => this.receive(data);
    this.listen();
  }

  private receive(message: ToFrame): void {
    switch (message.type) {
      case 'page':
        this.show(message);
        break;
      case 'theme':
        this.theme = message.theme;
        this.restyle();
        break;
      case 'scroll':
        this.scroll.restore(message.scroll);
        break;
      case 'cursor':
        this.markCursor(message.sources, message.reveal);
    }
  }

  private show({ revision, html, assets, scripts, scroll }: FramePage): void {
    this.revision = revision;
    this.assets.update(assets);
    const page = parsePage(html, this.assets);
    if (!scripts) {
      this.scroll.notice();
      patchPage(page);
      this.restyle();
      this.scroll.restore(scroll);
      this.send({ type: 'shown' });
      return;
    }
    this.scroll.restore(scroll);
    // Opening a document removes every listener.
    writePage(page, () => {
      this.listen();
      void loaded().then(() => {
        this.restyle();
        this.scroll.restore();
        this.markCursor(this.cursorSources, false);
        this.send({ type: 'shown' });
      });
    });
  }

  private listen(): void {
    listenToUser(
      (message) => this.send(message),
      () => this.revision,
    );
    window.addEventListener('scroll', () => this.scroll.notice());
    window.addEventListener('resize', () => this.scroll.retry());
    document.addEventListener('load', () => this.scroll.retry(), true);
  }

  private markCursor(sources: number[], reveal: boolean): void {
    this.cursorSources = sources;
    this.cursor.move(sources, reveal, { top: 0, bottom: window.innerHeight });
  }

  private restyle(): void {
    if (this.theme) this.styles.replaceSync(appearance(this.theme));
    const ours = [this.styles, this.cursor.sheet];
    document.adoptedStyleSheets = [...new Set([...document.adoptedStyleSheets, ...ours])];
  }

  private send(message: FromFrame): void {
    this.port.postMessage(message);
  }
}

function loaded(): Promise<unknown> {
  return new Promise((resolve) => {
    window.addEventListener('load', resolve);
    setTimeout(resolve, LONGEST_LOAD_MS);
  });
}

window.addEventListener(
  'message',
  ({ ports: [port] }) => {
    if (port) new Frame(port);
  },
  { once: true },
);
