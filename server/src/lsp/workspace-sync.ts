/** Keeps the project in step with the client's folders and settings and with the disk. */
import { isDeepStrictEqual } from 'node:util';
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type Connection,
  type ServerCapabilities,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { describePin, otherPlimPin } from '../application/plim-pin';
import { baseName, pathFromUri } from '../util/paths';
import { describeSkipped } from '../project/file-system';
import { DiskWatcher } from './disk-watcher';
import { Method } from '../protocol/requests';
import type { Session } from './session';

const SECTION = 'makoPlim';

export function followWorkspace(connection: Connection, session: Session): ServerCapabilities {
  const { project } = session.workspace;
  connection.onDidChangeWatchedFiles(({ changes }) => {
    project.filesChanged(pathsOf(changes));
  });
  warnOfOtherPlim(session);
  connection.onInitialized(() => {
    followSettings(connection, session);
    followFolders(connection, session);
    followIndex(connection, session);
  });
  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
}

function followSettings(connection: Connection, session: Session): void {
  const { workspace: client } = session.client;
  let current: unknown = {};
  const apply = (settings: unknown): void => {
    if (isDeepStrictEqual(settings ?? {}, current)) return;
    current = settings ?? {};
    session.workspace.project.setEditorSettings(current);
  };
  const pull = (): void => {
    if (!client?.configuration) return;
    connection.workspace.getConfiguration(SECTION).then(apply, ignoreRefusal);
  };
  connection.onDidChangeConfiguration(({ settings }) => {
    const pushed = (settings as Record<string, unknown> | null | undefined)?.[SECTION];
    if (pushed) apply(pushed);
    else pull();
  });
  if (client?.didChangeConfiguration?.dynamicRegistration) {
    connection.client.register(DidChangeConfigurationNotification.type).catch(ignoreRefusal);
  }
  pull();
}

function followFolders(connection: Connection, session: Session): void {
  if (!session.client.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const gone = pathsOf(removed);
    session.folders = [
      ...session.folders.filter((path) => !gone.includes(path)),
      ...pathsOf(added),
    ];
    session.workspace.project.setFolders(session.folders);
  });
}

function followIndex(connection: Connection, session: Session): void {
  const { project, links } = session.workspace;
  const clientWatches = session.client.workspace?.didChangeWatchedFiles?.dynamicRegistration;
  // Helix, for one, accepts the request to watch, but reports only the files that it writes itself.
  const watcher =
    clientWatches && session.isVsCode ? undefined : new DiskWatcher(session.workspace);
  const reported = new Set<string>();
  const isFirstTime = (key: string) => reported.size < reported.add(key).size;
  if (clientWatches) {
    const watchers = [{ globPattern: '**/*' }];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(ignoreRefusal);
  }
  let isIndexing = false;
  const index = async (showProgress: boolean): Promise<void> => {
    if (isIndexing) return;
    isIndexing = true;
    const progress = new IndexProgress(connection);
    if (showProgress) progress.report(0, 0);
    try {
      while (!links.isComplete) await links.complete((done, total) => progress.report(done, total));
    } finally {
      isIndexing = false;
      progress.end();
    }
    const unwatched = watcher?.cover(session.folders) ?? 0;
    if (unwatched > 0 && isFirstTime('unwatched'))
      connection.console.warn(
        `${unwatched} folders are not watched, as there are too many. Changes in them are seen when the editor reports them.`,
      );
    const skipped = project.skipped().filter(({ path }) => isFirstTime(path));
    session.warn(skipped.map((each) => `mako-plim: ${describeSkipped(each, each.path)}`));
    await connection.sendNotification(Method.templatesChanged);
  };
  const start = (showProgress: boolean): void => {
    index(showProgress).catch((error: unknown) => session.logFailure(error));
  };
  project.onDidChange(({ structural }) => {
    if (structural) setImmediate(start, false);
  });
  start(true);
}

/** Warns once if the project of an open Plim template pins another version of Plim than ours. */
function warnOfOtherPlim(session: Session): void {
  const { project } = session.workspace;
  const seen = new Set<string>();
  let hasWarned = false;
  const check = (templates: string[]): void => {
    const pin = hasWarned ? undefined : otherPlimPin(project, templates);
    if (!pin) return;
    hasWarned = true;
    session.warn([describePin(pin, baseName(pin.path))]);
  };
  project.onDidChange(({ paths }) => {
    const opened = paths.filter((path) => !seen.has(path) && project.isOpen(path));
    for (const path of opened) seen.add(path);
    if (opened.length > 0) setImmediate(check, opened);
  });
}

/** The client's progress bar for indexing. It opens at the first report, which does not wait for it. */
class IndexProgress {
  private reporter?: Promise<Awaited<ReturnType<Connection['window']['createWorkDoneProgress']>>>;
  private percentage = 0;

  constructor(private readonly connection: Connection) {}

  report(done: number, total: number): void {
    this.reporter ??= this.connection.window.createWorkDoneProgress().then((reporter) => {
      reporter.begin('Indexing templates', 0);
      return reporter;
    });
    const percentage = Math.floor((100 * done) / Math.max(1, total));
    const hasAdvanced = percentage > this.percentage;
    this.percentage = Math.max(percentage, this.percentage);
    this.reporter.then((reporter) => {
      if (hasAdvanced) reporter.report(percentage, `${done} of ${total}`);
    }, ignoreRefusal);
  }

  end(): void {
    this.reporter?.then((reporter) => reporter.done(), ignoreRefusal);
  }
}

function pathsOf(items: readonly Pick<WorkspaceFolder, 'uri'>[]): string[] {
  return items.flatMap(({ uri }) => pathFromUri(uri) ?? []);
}

/** A client that declines an optional request is served without it. */
function ignoreRefusal(): undefined {
  return undefined;
}
