import {
  MessageType,
  ShowMessageNotification,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { baseName } from '../util/paths';
import { describePin, otherPlimPin } from '../application/plim-pin';
import type { Session } from './session';

/** Says once in a session that the project of an open Plim template pins another Plim than ours. */
export function noticeOtherPlim(connection: Connection, session: Session): ServerCapabilities {
  const { project } = session.workspace;
  const seen = new Set<string>();
  let isTold = false;
  const tell = (templates: string[]): void => {
    const pin = isTold ? undefined : otherPlimPin(project, templates);
    if (!pin) return;
    isTold = true;
    const message = describePin(pin, baseName(pin.path));
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
  };
  project.onDidChange(({ paths }) => {
    const opened = paths.filter((path) => !seen.has(path) && project.isOpen(path));
    for (const path of opened) seen.add(path);
    if (opened.length > 0) setImmediate(tell, opened);
  });
  return {};
}
