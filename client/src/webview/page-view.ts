import type { Bootstrap, LinkedPage, PaneOptions, PaneOutput, Scroll } from '../preview/messages';
import { element } from './dom';
import { send } from './extension-link';
import type { FrameAsset, FromFrame, ToFrame } from './frame/messages';
import { currentTheme, onThemeChange } from './theme';
import type { OutputView, ViewEvents } from './view';

const WIDTHS = { full: undefined, tablet: 768, phone: 375 };

/** A page in an iframe whose origin is its own, so that it can touch neither the webview nor VS Code. */
class Frame {
  readonly element = element('iframe', { title: 'Rendered page' });
  private readonly channel = new MessageChannel();

  constructor(html: string, receive: (message: FromFrame, frame: Frame) => void) {
    this.element.sandbox.add('allow-scripts');
    this.element.srcdoc = html;
    this.element.inert = true;
    const { port1, port2 } = this.channel;
    port1.onmessage = (event: MessageEvent<FromFrame>) => receive(event.data, this);
    const connect = (): void => this.element.contentWindow?.postMessage('connect', '*', [port2]);
    this.element.addEventListener('load', connect, { once: true });
    this.send({ type: 'theme', theme: currentTheme() });
  }

  send(message: ToFrame): void {
    this.channel.port1.postMessage(message);
  }

  remove(): void {
    this.channel.port1.close();
    this.element.remove();
  }
}

/**
 * Patches one frame in place. Scripts expect a fresh document, so with scripts on, each page loads in
 * a new frame, out of sight, and takes the old one's place when it is ready.
 */
export class PageView implements OutputView {
  private readonly device = element('div', { className: 'device' });
  readonly element = element('div', { className: 'page' }, this.device);
  private shown?: Frame;
  private latest?: Frame;
  private assets = new Map<string, FrameAsset>();
  private scroll: Scroll = { left: 0, top: 0 };
  private width: PaneOptions['width'] = 'full';

  constructor(
    private readonly bootstrap: Bootstrap,
    private readonly events: ViewEvents,
  ) {
    onThemeChange(() => this.latest?.send({ type: 'theme', theme: currentTheme() }));
    new ResizeObserver(() => this.fit()).observe(this.element);
  }

  /** Every page must come through here, shown or not: the extension sends each asset only once. */
  keepAssets({ assets }: LinkedPage): void {
    this.assets = new Map(
      assets.map(({ id, type, content = '' }) => {
        const body = typeof content === 'string' ? content : new Blob([content], { type });
        return [id, this.assets.get(id) ?? { id, body }];
      }),
    );
  }

  show({ revision, page }: PaneOutput, scroll?: Scroll): void {
    const { scripts } = this.bootstrap.permissions;
    this.scroll = scroll ?? this.scroll;
    if (!this.latest || scripts) {
      if (this.latest !== this.shown) this.latest?.remove();
      this.latest = new Frame(this.bootstrap.frameHtml, (message, frame) =>
        this.receive(message, frame),
      );
      this.device.append(this.latest.element);
    }
    this.latest.send({
      type: 'page',
      revision,
      html: page?.html ?? '',
      assets: [...this.assets.values()],
      scripts,
      scroll: scripts ? this.scroll : scroll,
    });
  }

  markCursor(sources: number[], reveal: boolean): void {
    this.latest?.send({ type: 'cursor', sources, reveal });
  }

  setWidth(width: PaneOptions['width']): void {
    this.width = width;
    this.element.dataset.width = width;
    this.fit();
  }

  /** A device that is wider than the pane is scaled down, so its media queries still hold. */
  private fit(): void {
    const width = WIDTHS[this.width];
    const scale = width ? Math.min(1, this.element.clientWidth / width) : 1;
    this.device.style.setProperty('--width', width ? `${width}px` : '100%');
    this.device.style.setProperty('--scale', String(scale || 1));
  }

  /** With scripts on, a page could forge these messages, so none of them may do more than a click. */
  private receive(message: FromFrame, frame: Frame): void {
    switch (message.type) {
      case 'shown':
        if (frame !== this.shown) this.shown?.remove();
        this.shown = frame;
        frame.element.inert = false;
        break;
      case 'scroll':
        if (frame !== this.shown || this.element.hidden) break;
        this.scroll = message.scroll;
        this.events.onScroll(message.scroll);
        if (frame !== this.latest) this.latest?.send({ type: 'scroll', scroll: this.scroll });
        break;
      case 'pick':
        if (navigator.userActivation.isActive) send({ ...message, type: 'pick' });
        break;
      case 'escape':
        if (document.hasFocus()) this.events.onEscape();
        break;
      case 'key':
        // VS Code listens on this window for its shortcuts, and they run commands.
        if (!this.bootstrap.permissions.scripts) {
          window.dispatchEvent(new KeyboardEvent(message.event, message.key));
        }
    }
  }
}
