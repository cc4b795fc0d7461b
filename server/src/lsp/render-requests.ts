import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { pathFromUri } from '../util/paths';
import { findOwnDataFile, newDataPath } from '../render/data/locations';
import { skeletonOf } from '../render/data/skeleton/skeleton';
import { describePreview } from '../render/preview';
import { RefusalType } from '../render/errors';
import { Renderer } from '../render/renderer';
import {
  Method,
  type CompileParams,
  type DocumentParams,
  type PreviewDataResult,
  type RenderParams,
  type RenderResult,
} from '../protocol/requests';
import { cancelled, type Session } from './session';

export function registerRenderRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { workspace, documents, trusted } = session;
  const uriOf = (path: string) => documents.uriOf(path);
  const workspaceFolders = () => session.folders;
  const renderer = new Renderer(workspace, { trusted, keepWarm: true, uriOf, workspaceFolders });
  process.once('exit', () => renderer.dispose());

  connection.onRequest(Method.render, (params: RenderParams, token: CancellationToken) => {
    const entry = documents.pathOf(params.textDocument.uri);
    return session.activity.during(() =>
      cancellable(token, (signal) => render(renderer, entry, params, signal)),
    );
  });
  connection.onRequest(Method.compile, (params: CompileParams, token: CancellationToken) => {
    const { textDocument, to, interpreter } = params;
    requireThat(['mako', 'python'].includes(to), '"to" must be "mako" or "python".');
    const entry = documents.pathOf(textDocument.uri);
    return cancellable(token, (signal) => renderer.compile({ entry, interpreter, signal }, to));
  });
  connection.onRequest(Method.previewData, (params: DocumentParams) =>
    Promise.resolve(previewData(session, params)),
  );
  return {};
}

async function render(
  renderer: Renderer,
  entry: string,
  params: RenderParams,
  signal: AbortSignal,
): Promise<RenderResult> {
  // Some clients send `null` for what they leave out.
  const given = Object.entries(params).filter(([, value]) => value !== null);
  const { def, placeholders, scenario, interpreter, preview, context } = Object.fromEntries(
    given,
  ) as Partial<RenderParams>;
  const isObject = typeof context === 'object' && !Array.isArray(context);
  requireThat(context === undefined || isObject, '"context" must be an object of variables.');
  const rendition = await renderer.render({
    ...{ entry, def, placeholders, scenario, interpreter, signal },
    variables: context,
    previewData: true,
    trace: preview,
  });
  const { result, locator } = rendition;
  const answer = result.ok ? { output: result.output } : { error: locator.error(result.error) };
  return preview ? { ...answer, preview: describePreview(rendition) } : answer;
}

function previewData(
  { workspace, documents }: Session,
  { textDocument: { uri } }: DocumentParams,
): PreviewDataResult {
  const path = pathFromUri(uri);
  const template = path === undefined ? undefined : workspace.template(path);
  if (!template) {
    const message = 'Preview data is kept beside its template, so save the template first.';
    return { error: { type: RefusalType.unreadable, message } };
  }
  const existing = findOwnDataFile(workspace.project, template.path);
  if (existing) return { uri: documents.uriOf(existing), exists: true };
  const text = skeletonOf(workspace, template);
  return { uri: documents.uriOf(newDataPath(template.path)), exists: false, text };
}

function requireThat(isValid: boolean, message: string): void {
  if (!isValid) throw new ResponseError(ErrorCodes.InvalidParams, message);
}

async function cancellable<Result>(
  token: CancellationToken,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const subscription = token.onCancellationRequested(() => controller.abort());
  if (token.isCancellationRequested) controller.abort();
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? cancelled() : error;
  } finally {
    subscription.dispose();
  }
}
