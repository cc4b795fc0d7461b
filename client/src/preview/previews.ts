import * as vscode from 'vscode';
import { activeTemplate } from '../languages';
import { Subscriber } from '../subscriber';
import type { PaneOptions, SavedState } from './messages';
import { Pane, type PaneServices } from './pane';

const VIEW_TYPE = 'makoPlim.preview';

const DEFAULTS: Omit<PaneOptions, 'template'> = {
  scenario: null,
  def: null,
  view: 'page',
  width: 'full',
  placeholders: true,
  locked: false,
};

/** The open previews. As with Markdown, one follows the active editor, and locked ones stay. */
export class Previews extends Subscriber implements vscode.WebviewPanelSerializer {
  private readonly panes = new Set<Pane>();

  constructor(private readonly services: PaneServices) {
    super();
    this.own(vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this));
    this.own(vscode.window.onDidChangeActiveTextEditor(() => this.followActiveEditor()));
    this.own(vscode.workspace.onDidRenameFiles((event) => this.followRenames(event)));
    // A template with another extension gets its language a moment after it opens.
    this.own(
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document === activeTemplate()) this.followActiveEditor();
      }),
    );
  }

  override dispose(): void {
    for (const pane of this.panes) pane.dispose();
    super.dispose();
  }

  focused(): Pane | undefined {
    return [...this.panes].find(({ panel }) => panel.active);
  }

  /** The preview that a command applies to. */
  current(): Pane | undefined {
    const visible = [...this.panes].filter(({ panel }) => panel.visible);
    const active = activeTemplate()?.uri.toString();
    return (
      this.focused() ?? visible.find(({ options }) => options.template === active) ?? visible[0]
    );
  }

  show(template: vscode.Uri, viewColumn: vscode.ViewColumn): void {
    const preserveFocus = viewColumn === vscode.ViewColumn.Beside;
    const panes = [...this.panes];
    const pane =
      panes.find(({ options }) => options.template === template.toString()) ??
      panes.find(({ options }) => !options.locked);
    if (pane) {
      pane.show(template);
      pane.panel.reveal(pane.panel.visible ? undefined : viewColumn, preserveFocus);
      return;
    }
    const panel = vscode.window.createWebviewPanel(
      VIEW_TYPE,
      'Preview',
      { viewColumn, preserveFocus },
      { retainContextWhenHidden: true },
    );
    this.adopt(panel, { ...DEFAULTS, template: template.toString() });
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: Partial<SavedState>): Promise<void> {
    if (state?.options) this.adopt(panel, { ...DEFAULTS, ...state.options });
    else panel.dispose();
    return Promise.resolve();
  }

  private adopt(panel: vscode.WebviewPanel, options: PaneOptions): void {
    const icon = (theme: string): vscode.Uri =>
      vscode.Uri.joinPath(this.services.extensionUri, 'media', `preview-${theme}.svg`);
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    const pane = new Pane(panel, options, this.services);
    this.panes.add(pane);
    panel.onDidDispose(() => {
      this.panes.delete(pane);
      pane.dispose();
    });
  }

  private followActiveEditor(): void {
    const template = activeTemplate()?.uri;
    if (template) for (const pane of this.panes) pane.follow(template);
  }

  private followRenames({ files }: vscode.FileRenameEvent): void {
    for (const pane of this.panes) {
      const { template } = pane.options;
      for (const { oldUri, newUri } of files) {
        const old = oldUri.toString();
        if (`${template}/`.startsWith(`${old}/`)) {
          pane.change({ template: newUri.toString() + template.slice(old.length) });
        }
      }
    }
  }
}
