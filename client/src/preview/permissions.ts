import * as vscode from 'vscode';
import { Subscriber } from '../subscriber';
import type { Permissions } from './messages';

const KEY = 'previewPermissions';

/** What pages may do. It is workspace state and not a setting, so that a repository cannot turn it on. */
export class PermissionStore extends Subscriber {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;

  constructor(private readonly memory: vscode.Memento) {
    super();
  }

  get current(): Permissions {
    return this.memory.get(KEY, { scripts: false, remote: false });
  }

  async toggle(permission: keyof Permissions): Promise<void> {
    await this.memory.update(KEY, { ...this.current, [permission]: !this.current[permission] });
    this.changed.fire();
  }
}
