/** What an editor draws on a template's text: semantic tokens and inlay hints. */
import {
  SemanticTokensBuilder,
  type Connection,
  type InlayHintParams,
  type Range,
  type SemanticTokens,
  type SemanticTokensLegend,
  type SemanticTokensParams,
  type SemanticTokensRangeParams,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Template } from '../analysis/template';
import { findHints } from '../features/structure/hints';
import { findTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from '../features/structure/tokens';
import type { Session } from './session';

const REFRESH_DELAY_MS = 500;

export function registerAnnotationRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const { semanticTokens, inlayHint } = connection.languages;
  const legend = legendFor(session);
  const tokensIn = (template: Template, range?: Range): SemanticTokens => {
    const builder = new SemanticTokensBuilder();
    const within = range && template.lines.spanOf(range);
    for (const { start, end, type, modifier } of findTokens(session.workspace, template, within)) {
      const { line, character } = template.lines.positionAt(start);
      const index = legend.tokenTypes.indexOf(type);
      const bit = legend.tokenModifiers.indexOf(modifier ?? '');
      if (index >= 0) builder.push(line, character, end - start, index, bit < 0 ? 0 : 1 << bit);
    }
    return { data: builder.build().data };
  };
  semanticTokens.on(
    session.templateHandler('never', (template, _params: SemanticTokensParams) =>
      tokensIn(template),
    ),
  );
  semanticTokens.onRange(
    session.templateHandler('never', (template, { range }: SemanticTokensRangeParams) =>
      tokensIn(template, range),
    ),
  );
  inlayHint.on(
    session.templateHandler('if-needed', (template, { range }: InlayHintParams) =>
      findHints(session.workspace, template, template.lines.spanOf(range)),
    ),
  );
  refreshOnChange(connection, session);
  return { semanticTokensProvider: { legend, full: true, range: true }, inlayHintProvider: true };
}

/** The modifier `context` is our own, so no client lists it. Without a style for it, a variable looks plain. */
function legendFor({ client }: Session): SemanticTokensLegend {
  const { tokenTypes = [], tokenModifiers = [] } = client.textDocument?.semanticTokens ?? {};
  const isUnstated = tokenTypes.length === 0;
  return {
    tokenTypes: TOKEN_TYPES.filter((type) => isUnstated || tokenTypes.includes(type)),
    tokenModifiers: TOKEN_MODIFIERS.filter(
      (modifier) => isUnstated || modifier === 'context' || tokenModifiers.includes(modifier),
    ),
  };
}

/** An editor asks again when a file itself changes, but tokens, hints and lenses depend on others too. */
function refreshOnChange(connection: Connection, { client, workspace, documents }: Session): void {
  const { semanticTokens, inlayHint, codeLens } = client.workspace ?? {};
  const methods = Object.entries({ semanticTokens, inlayHint, codeLens })
    .filter(([, support]) => support?.refreshSupport)
    .map(([feature]) => `workspace/${feature}/refresh`);
  if (methods.length === 0) return;
  const refresh = (): void => {
    // If the client refuses, it keeps showing its old tokens, hints and lenses.
    for (const method of methods) connection.sendRequest(method).catch(() => undefined);
  };
  let timer: NodeJS.Timeout | undefined;
  const { project } = workspace;
  project.onDidChange(({ paths, structural }) => {
    const bearsOnOthers = (changed: string): boolean =>
      project.languageOf(changed) !== undefined && documents.paths.some((path) => path !== changed);
    if (!structural && !paths.some(bearsOnOthers)) return;
    clearTimeout(timer);
    timer = setTimeout(refresh, REFRESH_DELAY_MS).unref();
  });
}
