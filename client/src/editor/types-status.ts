import * as vscode from 'vscode';
import type { TypesStatus } from '../../../server/src/protocol/requests';
import { TEMPLATES } from '../languages';
import type { Server } from '../server/server';

const TEXTS: Record<TypesStatus['state'], string> = {
  off: 'Python types load when a template needs them',
  starting: 'Loading Python types',
  ready: 'Python types are ready',
  failed: 'Python types are off, since the checker keeps stopping',
};

/** Says in the `{}` item of the status bar whether the type checker is ready. */
export function showTypesStatus(server: Server): vscode.Disposable {
  const item = vscode.languages.createLanguageStatusItem('makoPlim.types', TEMPLATES);
  item.name = 'Python Types in Templates';
  const show = ({ state }: TypesStatus): void => {
    const { Warning, Information } = vscode.LanguageStatusSeverity;
    item.text = TEXTS[state];
    item.busy = state === 'starting';
    item.severity = state === 'failed' ? Warning : Information;
    item.command =
      state === 'failed' ? { command: 'makoPlim.restartServer', title: 'Restart' } : undefined;
  };
  show({ state: 'off' });
  return vscode.Disposable.from(item, server.onDidChangeTypes(show));
}
