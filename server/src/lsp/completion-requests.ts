import {
  CompletionTriggerKind,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { complete, TRIGGER_CHARACTERS } from '../features/completion/complete';
import type { Suggestion } from '../features/completion/suggestion';
import { CompletionFormat } from './completion-format';
import { cursorAt, typedPythonAt } from './cursors';
import type { Session } from './session';

export function registerCompletionRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  const format = new CompletionFormat(session);
  /** The list that the client is showing. An item's `data` is its index here. */
  let shown: readonly Suggestion[] = [];

  connection.onCompletion(
    session.templateHandler(
      'briefly',
      async (template, params: CompletionParams, token): Promise<CompletionList> => {
        const { position, context } = params;
        const cursor = cursorAt(session, template, position, format.markup);
        const isTriggered = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
        const trigger = isTriggered ? context.triggerCharacter : undefined;
        const found = await typedPythonAt(session, cursor, token).complete(
          complete(cursor, trigger),
          trigger,
        );
        if (!found?.items.length) return { isIncomplete: found?.incomplete ?? false, items: [] };
        shown = found.items;
        const isIncomplete = found.incomplete === true || !session.workspace.links.isComplete;
        return { isIncomplete, ...format.list(found, cursor) };
      },
    ),
  );

  const resolve = session.handler('never', async (item: CompletionItem) => {
    const suggestion = typeof item.data === 'number' ? shown[item.data] : undefined;
    if (!suggestion || suggestion.label !== item.label) return item;
    const fetched = await suggestion.fetchDocumentation?.();
    const documentation = fetched ? () => fetched : suggestion.documentation;
    return { ...item, documentation: format.documentation({ ...suggestion, documentation }) };
  });
  connection.onCompletionResolve(async (item, token) => (await resolve(item, token)) ?? item);

  return {
    completionProvider: {
      triggerCharacters: TRIGGER_CHARACTERS,
      resolveProvider: true,
      completionItem: { labelDetailsSupport: true },
    },
  };
}
