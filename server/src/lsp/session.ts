import { setTimeout as delay } from 'node:timers/promises';
import {
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type Location,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { Template } from '../analysis/template';
import { Search } from '../analysis/usage/search';
import { Workspace } from '../analysis/workspace';
import type { FileRange } from '../features/location';
import { RULE_CODES } from '../lint/rules';
import { NodeFileSystem } from '../project/node-file-system';
import { normalizePath, pathFromUri } from '../util/paths';
import { createProject } from '../application/create-project';
import { stackOf } from '../util/stack';
import { TypeChecker } from '../types/checker';
import { BlockChecks } from './block-checks';
import { OpenDocuments } from './documents';
import { RequestActivity } from './request-activity';
import { TypeChecks } from './type-checks';

/** Registers a group of handlers, and says what they add to the server's capabilities. */
export type Registration = (connection: Connection, session: Session) => ServerCapabilities;

/**
 * Whether a request waits until the workspace has been indexed.
 * - `always`: it is about the whole workspace.
 * - `if-needed`: it is tried at once, and again after indexing if that could change its answer.
 * - `briefly`: the same, but with a short time limit, because the user is typing.
 * - `never`: the index makes no difference that is worth a wait.
 */
export type IndexWait = 'always' | 'if-needed' | 'briefly' | 'never';

/** Long enough to index a small project. All requests during one indexing share this one wait. */
const BRIEF_WAIT_MS = 500;
const SHOWN_WARNINGS = 3;
const VS_CODE = /^(Visual Studio Code|Code - OSS|VSCodium|code-server)/;

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;

/** What the handlers of one client's connection share. */
export class Session {
  readonly workspace: Workspace;
  readonly documents: OpenDocuments;
  readonly client: ClientCapabilities;
  /** Only VS Code is known to watch the disk as asked, and to pull other open files' diagnostics after an edit. */
  readonly isVsCode: boolean;
  /** Whether the workspace's code may run. */
  readonly trusted: boolean;
  /** The `makoPlim.*` commands that the client implements. */
  readonly clientCommands: readonly unknown[];
  folders: readonly string[];
  readonly activity = new RequestActivity();
  readonly blocks = new BlockChecks();
  readonly types: TypeChecker;
  readonly typeChecks: TypeChecks;
  private briefWait?: Promise<unknown>;

  constructor(
    private readonly connection: Connection,
    params: InitializeParams,
  ) {
    const options = (params.initializationOptions ?? {}) as Record<string, unknown>;
    this.client = withoutNulls(params.capabilities);
    this.isVsCode = VS_CODE.test(params.clientInfo?.name ?? '');
    this.trusted = options.trusted === true;
    this.clientCommands = Array.isArray(options.commands) ? options.commands : [];
    this.folders = foldersOf(params);
    const files = new NodeFileSystem();
    const project = createProject({ files, folders: this.folders, ruleCodes: RULE_CODES });
    this.workspace = new Workspace(project);
    this.workspace.links.onFailure = (error) => this.logFailure(error);
    this.types = new TypeChecker(this.workspace, (error) => this.logFailure(error));
    this.typeChecks = new TypeChecks(this.workspace, this.types, (error) => this.logFailure(error));
    this.documents = new OpenDocuments(connection, project, this.folders[0] ?? '/');
  }

  /** The template that a request is about. A file need not be open, but must be a template. */
  templateOf({ uri }: TextDocumentIdentifier): Template | undefined {
    const path = this.documents.pathOf(uri);
    return this.workspace.project.languageOf(path) && this.workspace.template(path);
  }

  /** A search of the workspace that stops when its request is cancelled. */
  search(token: CancellationToken): Search {
    const checkpoint = (): void => throwIfCancelled(token);
    return new Search(this.workspace, { checkpoint });
  }

  locationOf({ path, range }: FileRange): Location {
    return { uri: this.documents.uriOf(path), range };
  }

  /** Wraps a request handler. An unexpected exception is logged and answered with `null`. */
  handler<Params, Result>(
    indexWait: IndexWait,
    answer: (params: Params, token: CancellationToken) => Result | Promise<Result>,
  ): Handler<Params, Result> {
    const { links } = this.workspace;
    const isAwaited = indexWait === 'briefly' || indexWait === 'if-needed';
    const attempt = async (params: Params, token: CancellationToken): Promise<Result> => {
      throwIfCancelled(token);
      if (isAwaited) {
        const before = links.partialAnswers;
        const result = await answer(params, token);
        if (links.partialAnswers === before && (links.isComplete || !isEmpty(result)))
          return result;
      }
      if (indexWait === 'briefly') await this.waitBriefly();
      else if (indexWait !== 'never') await links.complete();
      throwIfCancelled(token);
      return answer(params, token);
    };
    return (params, token) =>
      (isAwaited
        ? this.activity.during(() => attempt(params, token))
        : attempt(params, token)
      ).catch((error: unknown) => {
        if (error instanceof ResponseError) throw error;
        this.logFailure(error);
        return null;
      });
  }

  /** A `handler` for a request about one template. For any other file it answers `null`. */
  templateHandler<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    indexWait: IndexWait,
    answer: (
      template: Template,
      params: Params,
      token: CancellationToken,
    ) => Result | Promise<Result>,
  ): Handler<Params, Result | null> {
    return this.handler<Params, Result | null>(indexWait, async (params: Params, token) => {
      const template = this.templateOf(params.textDocument);
      return template ? answer(template, params, token) : null;
    });
  }

  /** Logs every warning, and shows the first few to the user in one message. */
  warn(warnings: readonly string[]): void {
    if (warnings.length === 0) return;
    for (const warning of warnings) this.connection.console.warn(printable(warning));
    const rest = warnings.length - SHOWN_WARNINGS;
    const shown = warnings.slice(0, SHOWN_WARNINGS).map(printable);
    const message = [...shown, ...(rest > 0 ? [`The log has ${rest} more.`] : [])].join(' ');
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
  }

  logFailure(error: unknown): void {
    this.connection.console.error(stackOf(error));
  }

  private async waitBriefly(): Promise<void> {
    const { links } = this.workspace;
    if (links.isComplete) return;
    await (this.briefWait ??= Promise.race([
      links.complete().finally(() => (this.briefWait = undefined)),
      delay(BRIEF_WAIT_MS, undefined, { ref: false }),
    ]));
  }
}

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

export function outdated(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, message);
}

/** A signal that aborts when the client cancels the request. */
export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

function throwIfCancelled(token: CancellationToken): void {
  if (token.isCancellationRequested) throw cancelled();
}

/** A file's name stays text: VS Code would turn `[text](command:…)` in a message into a link. */
function printable(message: string): string {
  return message.replace(/\p{Cc}/gu, '\ufffd').replaceAll('](', '] (');
}

function isEmpty(result: unknown): boolean {
  return result === null || result === undefined || (Array.isArray(result) && result.length === 0);
}

/** Some clients send `null` for a capability that they lack, where LSP says to leave it out. */
function withoutNulls(capabilities: ClientCapabilities): ClientCapabilities {
  const text = JSON.stringify(capabilities, (_key, value: unknown) => value ?? undefined);
  return JSON.parse(text) as ClientCapabilities;
}

function foldersOf(params: InitializeParams): string[] {
  const { rootUri, rootPath } = params as { rootUri?: string | null; rootPath?: string | null };
  const uris = params.workspaceFolders?.map(({ uri }) => uri) ?? [];
  const folders = (uris.length > 0 || !rootUri ? uris : [rootUri]).flatMap(
    (uri) => pathFromUri(uri) ?? [],
  );
  return folders.length === 0 && rootPath ? [normalizePath(rootPath)] : folders;
}
