import { setTimeout as delay } from 'node:timers/promises';
import {
  DocumentDiagnosticReportKind,
  type Connection,
  type Diagnostic,
  type DocumentDiagnosticParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { diagnosticsOf } from './diagnostic-format';
import type { Session } from './session';

const OTHERS_DELAY_MS = 120;
/** A small project is indexed within this time, and so gets its final diagnostics at once. */
const INDEX_GRACE_MS = 50;

/**
 * Decides when diagnostics are sent. A client pulls those of templates if it can also be asked to pull
 * again. Any other, such as Neovim before 0.12, would keep stale ones, so the server pushes them.
 * Diagnostics of configuration and data files are always pushed.
 */
export function registerDiagnostics(connection: Connection, session: Session): ServerCapabilities {
  const { project, links } = session.workspace;
  const canPull = session.client.textDocument?.diagnostic !== undefined;
  const refreshes = session.client.workspace?.diagnostics?.refreshSupport === true;
  const takesPushes = session.client.textDocument?.publishDiagnostics !== undefined;
  const pulls = canPull && (refreshes || !takesPushes);
  const publisher = new Publisher(connection, session, pulls);

  let needsRefresh = false;
  let refreshing: NodeJS.Timeout | undefined;
  const refreshAll = (askClient: boolean): void => {
    clearTimeout(refreshing);
    needsRefresh ||= askClient && pulls && refreshes;
    refreshing = setTimeout(() => {
      links.complete().then(
        () => {
          publisher.enqueueAll();
          if (needsRefresh) void connection.languages.diagnostics.refresh();
          needsRefresh = false;
        },
        (error: unknown) => session.logFailure(error),
      );
    }, OTHERS_DELAY_MS);
  };

  project.onDidChange(({ paths, structural }) => {
    publisher.outdate(paths);
    // A client pulls by itself for a template that it edits, but knows of no other cause.
    const open = session.documents.paths.filter((path) => project.languageOf(path));
    const isTemplateEdit = paths.every((path) =>
      project.pathsOf(path).some((each) => open.includes(each)),
    );
    const leavesOthers = open.length > 1 && !session.isVsCode;
    refreshAll(structural || !isTemplateEdit || leavesOthers || !links.isComplete);
  });

  if (!pulls || refreshes) {
    session.blocks.onLateResults = session.typeChecks.onLateResults = (path) => {
      publisher.outdate([path]);
      refreshAll(true);
    };
  }

  const answer = session.handler(
    refreshes ? 'never' : 'always',
    async ({ textDocument }: DocumentDiagnosticParams) => {
      if (!links.isComplete) refreshAll(true);
      return diagnosticsOf(session, session.documents.pathOf(textDocument.uri));
    },
  );
  connection.languages.diagnostics.on(async (params, token) => {
    for (;;) {
      // After an edit the client pulls diagnostics and then asks for completion, which must go first.
      await session.activity.waitUntilIdle();
      if (refreshes) await waitBrieflyForIndex(session);
      const items = await answer(params, token);
      if (items !== undefined)
        return { kind: DocumentDiagnosticReportKind.Full, items: items ?? [] };
    }
  });
  if (canPull && !pulls) return {};
  return {
    diagnosticProvider: {
      identifier: 'mako-plim',
      interFileDependencies: true,
      workspaceDiagnostics: false,
    },
  };
}

async function waitBrieflyForIndex({ workspace: { links } }: Session): Promise<void> {
  if (!links.isComplete) await Promise.race([links.complete(), delay(INDEX_GRACE_MS)]);
}

/** Publishes one file at a time, so that a newer edit replaces the work on an older one. */
class Publisher {
  private readonly queue = new Set<string>();
  private readonly published = new Map<string, { uri: string; state: string }>();
  /** The files that were checked, with the whole index, since the last change to any. */
  private readonly upToDate = new Set<string>();
  private isRunning = false;

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly clientPulls: boolean,
  ) {}

  outdate(changed: Iterable<string>): void {
    this.upToDate.clear();
    this.enqueue(changed);
  }

  private enqueue(paths: Iterable<string>): void {
    for (const path of paths) {
      if (this.upToDate.has(path)) continue;
      if (this.session.documents.isOpen(path) || this.published.has(path)) this.queue.add(path);
    }
    this.run().catch((error: unknown) => this.session.logFailure(error));
  }

  enqueueAll(): void {
    for (const path of this.invalidConfigurations()) this.queue.add(path);
    this.enqueue([...this.session.documents.paths, ...this.published.keys()]);
  }

  /** The broken configuration files that govern an open file. No other closed file gets diagnostics. */
  private invalidConfigurations(): string[] {
    const { documents, workspace } = this.session;
    return workspace.project.configurationDiagnostics(documents.paths).map(({ path }) => path);
  }

  private async run(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      for (const path of this.queue) {
        await this.session.activity.waitUntilIdle();
        await waitBrieflyForIndex(this.session);
        this.queue.delete(path);
        // Marked before the work, so that a change during the work clears the mark again.
        if (this.session.workspace.links.isComplete) this.upToDate.add(path);
        await this.publish(path);
      }
    } finally {
      this.isRunning = false;
    }
  }

  private async publish(path: string): Promise<void> {
    const { documents, workspace } = this.session;
    const isTemplate = workspace.project.languageOf(path) !== undefined;
    if (isTemplate && this.clientPulls) return;
    const isOpen = documents.isOpen(path);
    const diagnostics =
      isOpen || this.invalidConfigurations().includes(path) ? await this.compute(path) : [];
    // The file changed meanwhile, and that change has queued it again.
    if (!diagnostics || documents.isOpen(path) !== isOpen) return;
    const version = documents.versionOf(path);
    const last = this.published.get(path);
    const state = JSON.stringify([version, diagnostics]);
    const isTracked = (isTemplate && isOpen) || diagnostics.length > 0;
    if (last ? last.state === state : !isTracked) return;
    const uri = isOpen || !last ? documents.uriOf(path) : last.uri;
    if (isTracked) this.published.set(path, { uri, state });
    else this.published.delete(path);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  private async compute(path: string): Promise<Diagnostic[] | undefined> {
    try {
      return await diagnosticsOf(this.session, path);
    } catch (error) {
      this.session.logFailure(error);
      return [];
    }
  }
}
