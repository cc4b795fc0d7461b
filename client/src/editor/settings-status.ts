import * as vscode from 'vscode';
import { type InfoResult, Method } from '../../../server/src/protocol/requests';
import { activeTemplate, TEMPLATES } from '../languages';
import type { Server } from '../server/server';
import { Subscriber } from '../subscriber';
import { counted, withoutIcons, withoutLinks } from '../wording';
import { describeValue } from './settings-picker';

const ROOTS_NAMED = 2;

/** The `{}` item of the status bar: the active template's lookup roots, and where they came from. */
export class SettingsStatus extends Subscriber {
  private readonly item = this.own(
    vscode.languages.createLanguageStatusItem('makoPlim.settings', TEMPLATES),
  );
  private latest = 0;

  constructor(private readonly server: Server) {
    super();
    this.item.name = 'Mako Lookup Roots and Settings';
    this.item.text = 'Reading the project';
    this.item.busy = true;
    this.own(server.onDidChange(() => void this.update()));
    this.own(vscode.window.onDidChangeActiveTextEditor(() => void this.update()));
    this.own(vscode.workspace.onDidOpenTextDocument(() => void this.update()));
  }

  private async update(): Promise<void> {
    const document = activeTemplate();
    if (!document) return;
    const turn = ++this.latest;
    const info = await this.server
      .request(Method.info, { textDocument: { uri: document.uri.toString() } })
      .catch(() => 'failed' as const);
    if (turn !== this.latest) return;
    Object.assign(this.item, { busy: false }, info === 'failed' ? NOT_RUNNING : summaryOf(info));
  }
}

type Summary = Pick<vscode.LanguageStatusItem, 'text' | 'detail' | 'severity' | 'command'>;

const NOT_RUNNING: Summary = {
  text: 'The Mako language server did not answer',
  detail: undefined,
  severity: vscode.LanguageStatusSeverity.Error,
  command: { command: 'makoPlim.restartServer', title: 'Restart' },
};

function summaryOf(info: InfoResult): Summary {
  const settings = info?.settings.filter(({ key }) => key === 'directories') ?? [];
  const roots = settings.flatMap(({ value }) => value);
  const origins = [...new Set(settings.map(({ origin }) => origin))].join(', ');
  const text =
    roots.length === 0 || roots.length > ROOTS_NAMED
      ? counted(roots.length, 'lookup root')
      : `Lookup: ${describeValue('directories', roots)}`;
  return {
    text: withoutIcons(withoutLinks(text)),
    detail: withoutIcons(withoutLinks(origins)),
    severity: vscode.LanguageStatusSeverity.Information,
    command: { command: 'makoPlim.showSettings', title: 'Show Settings' },
  };
}
