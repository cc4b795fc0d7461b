import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { openFile } from '../editor/locations';
import { Subscriber } from '../subscriber';
import { FocusHandover } from './focus-handover';
import type { PaneAction, FromWebview, LinkedPage, PaneOptions, ToWebview } from './messages';
import { type Rendered, PaneRenderer, type RenderServices } from './renderer';
import { SourceLink } from './source-link';
import { webviewHtml } from './webview-html';

export interface PaneServices extends RenderServices {
  extensionUri: vscode.Uri;
}

/** Long enough to take the edits of one keystroke together, and too short to notice. */
const PAUSE_MS = 30;

const RENDER_OPTIONS = ['template', 'scenario', 'def', 'placeholders'] as const;

/** One preview: keeps a webview showing the latest render of its template. */
export class Pane extends Subscriber {
  private readonly renderer: PaneRenderer;
  private readonly link: SourceLink;
  private readonly focus: FocusHandover;
  private isReady = false;
  private isOutdated = false;
  private timer?: NodeJS.Timeout;
  private running?: vscode.CancellationTokenSource;
  /** The ids of the assets that the webview has. */
  private sentAssets = new Set<string>();

  constructor(
    readonly panel: vscode.WebviewPanel,
    public options: PaneOptions,
    private readonly services: PaneServices,
  ) {
    super();
    this.renderer = this.own(new PaneRenderer(services));
    this.link = this.own(new SourceLink(panel, (message) => this.send(message)));
    this.focus = new FocusHandover(panel, (message) => this.send(message));
    this.own(this.renderer.onOutdated(() => this.renderSoon()));
    this.own(services.permissions.onDidChange(() => this.loadWebview()));
    this.own(panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message)));
    this.own(
      panel.onDidChangeViewState(() => {
        if (this.isOutdated) this.renderSoon();
      }),
    );
    this.renderer.begin(this.template);
    this.updateTitle();
    this.loadWebview();
  }

  get template(): vscode.Uri {
    return vscode.Uri.parse(this.options.template);
  }

  override dispose(): void {
    this.isReady = false;
    this.cancel();
    super.dispose();
  }

  show(template: vscode.Uri): void {
    this.link.opened = undefined;
    if (template.toString() !== this.options.template) {
      this.change({ template: template.toString(), def: null });
    }
  }

  /** Shows the active editor's template, unless a click in the page opened it, as it may a layout. */
  follow(template: vscode.Uri): void {
    if (!this.options.locked && template.toString() !== this.link.opened) this.show(template);
  }

  toggle(option: 'locked' | 'placeholders'): void {
    this.change({ [option]: !this.options[option] });
  }

  refresh(): void {
    this.renderer.begin(this.template);
    this.renderSoon();
  }

  showSource(): Promise<void> {
    return openFile(this.template);
  }

  change(changes: Partial<PaneOptions>): void {
    const before = this.options;
    this.options = { ...before, ...changes };
    this.updateTitle();
    this.send({ type: 'options', options: this.options });
    if (before.template !== this.options.template) this.renderer.begin(this.template);
    if (RENDER_OPTIONS.some((key) => before[key] !== this.options[key])) this.renderSoon();
  }

  private receive(message: FromWebview): void {
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.sentAssets.clear();
        this.send({ type: 'options', options: this.options });
        this.renderSoon();
        break;
      case 'change':
        this.change(message.options);
        break;
      case 'toggle':
        void this.services.permissions.toggle(message.permission);
        break;
      case 'action':
        void this.perform(message.action);
        break;
      case 'open':
        void this.focus.run(() => this.link.open(message.location));
        break;
      case 'pick':
        void this.focus.run(() =>
          this.link.pick(message.revision, message.source, message.keepFocus),
        );
        break;
      case 'unfocused':
        this.focus.onUnfocused();
    }
  }

  private perform(action: PaneAction): Thenable<unknown> {
    const commands: Record<PaneAction, [string, ...unknown[]]> = {
      editData: ['makoPlim.createPreviewData', this.template],
      editStatic: ['workbench.action.openWorkspaceSettings', { query: 'makoPlim.static' }],
      manageTrust: ['workbench.trust.manage'],
      restartServer: ['makoPlim.restartServer'],
    };
    const run = (): Thenable<unknown> => vscode.commands.executeCommand(...commands[action]);
    return action === 'restartServer' ? run() : this.focus.run(run);
  }

  /** Whatever was under way is cancelled first, so a stale render never reaches the webview. */
  private renderSoon(): void {
    this.cancel();
    this.isOutdated = !this.isReady || !this.panel.visible;
    if (!this.isOutdated) this.timer = setTimeout(() => void this.render(), PAUSE_MS);
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.running?.cancel();
  }

  private async render(): Promise<void> {
    const { token } = (this.running = new vscode.CancellationTokenSource());
    this.send({ type: 'rendering' });
    const rendered = await this.renderer.render(this.options, token);
    if (rendered && !token.isCancellationRequested) this.present(rendered);
  }

  private present({ rendering, sources }: Rendered): void {
    const { output } = rendering;
    if (output?.page) output.page = this.withoutSentAssets(output.page);
    this.send({ type: 'rendered', rendering });
    if (output) this.link.show(output.revision, sources);
  }

  private withoutSentAssets(page: LinkedPage): LinkedPage {
    const sent = this.sentAssets;
    this.sentAssets = new Set(page.assets.map(({ id }) => id));
    const assets = page.assets.map((asset) =>
      sent.has(asset.id) ? { ...asset, content: undefined } : asset,
    );
    return { ...page, assets };
  }

  private updateTitle(): void {
    this.panel.title = `${this.options.locked ? '[Preview]' : 'Preview'} ${basename(this.template.path)}`;
  }

  private loadWebview(): void {
    const { webview } = this.panel;
    const dist = vscode.Uri.joinPath(this.services.extensionUri, 'dist');
    const address = (name: string): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    const parts = {
      ownSource: webview.cspSource,
      script: address('webview.js'),
      style: address('webview.css'),
      frameCode: readFileSync(vscode.Uri.joinPath(dist, 'webview-frame.js').fsPath, 'utf8'),
    };
    this.cancel();
    this.isReady = false;
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = webviewHtml(parts, this.options, this.services.permissions.current);
  }

  private send(message: ToWebview): void {
    if (this.isReady) void this.panel.webview.postMessage(message);
  }
}
