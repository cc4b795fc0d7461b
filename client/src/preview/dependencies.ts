import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { FileChangeType } from 'vscode-languageclient/node';
import { Subscriber } from '../subscriber';
import { isInside } from './assets/site';

export interface DependencyChange {
  uri: vscode.Uri;
  /** How the file changed on disk. Absent when only its text in an editor changed. */
  onDisk?: FileChangeType;
}

const [CREATED, CHANGED, DELETED] = [1, 2, 3] as const;

/** Tells when a file that the preview was made from changes, in an editor or on disk. */
export class Dependencies extends Subscriber {
  private readonly changed = this.own(new vscode.EventEmitter<DependencyChange>());
  readonly onDidChange = this.changed.event;
  private uris = new Map<string, vscode.Uri>();
  /** By folder, for the files that the workspace's own watcher does not see. */
  private readonly outsideWatchers = new Map<string, vscode.Disposable>();

  constructor() {
    super();
    this.own(this.watch('**'));
    this.own(vscode.workspace.onDidCloseTextDocument(({ uri }) => this.report({ uri })));
    this.own(
      vscode.workspace.onDidChangeTextDocument(({ document: { uri } }) => this.report({ uri })),
    );
  }

  override dispose(): void {
    this.set([]);
    super.dispose();
  }

  set(uris: vscode.Uri[]): void {
    this.uris = new Map(uris.map((uri) => [uri.toString(), uri]));
    const outside = uris.filter(
      (uri) => uri.scheme === 'file' && !vscode.workspace.getWorkspaceFolder(uri),
    );
    const folders = new Set(outside.map(({ fsPath }) => dirname(fsPath)));
    for (const [folder, watcher] of this.outsideWatchers) {
      if (folders.delete(folder)) continue;
      watcher.dispose();
      this.outsideWatchers.delete(folder);
    }
    for (const folder of folders) {
      this.outsideWatchers.set(
        folder,
        this.watch(new vscode.RelativePattern(vscode.Uri.file(folder), '*')),
      );
    }
  }

  private watch(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate((uri) => this.report({ uri, onDisk: CREATED })),
      watcher.onDidChange((uri) => this.report({ uri, onDisk: CHANGED })),
      watcher.onDidDelete((uri) => this.report({ uri, onDisk: DELETED })),
    );
  }

  /** A folder that comes or goes is reported without its files. */
  private report(change: DependencyChange): void {
    const { uri, onDisk } = change;
    const mayBeFolder = onDisk === CREATED || onDisk === DELETED;
    const matters =
      this.uris.has(uri.toString()) ||
      (mayBeFolder && [...this.uris.values()].some(({ fsPath }) => isInside(uri.fsPath, fsPath)));
    if (matters) this.changed.fire(change);
  }
}
