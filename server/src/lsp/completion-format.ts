/** Fits suggestions to what one client supports. */
import {
  CompletionItemKind,
  CompletionItemTag,
  InsertTextFormat,
  InsertTextMode,
  type CompletionClientCapabilities,
  type CompletionItem,
  type CompletionList,
  type MarkupKind,
  type Range,
} from 'vscode-languageserver';
import type { Span } from '../util/span';
import type { Suggestion, Suggestions } from '../features/completion/suggestion';
import type { Cursor } from '../features/cursor/cursor';
import { toMarkup } from '../features/documentation';
import { formatAmong } from './cursors';
import type { Session } from './session';

type EditRange = Range | { insert: Range; replace: Range };

const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

export class CompletionFormat {
  readonly markup: MarkupKind;
  /** The client asks for an item's documentation when it shows it. */
  readonly resolvesDocumentation: boolean;
  private readonly supports: NonNullable<CompletionClientCapabilities['completionItem']>;
  private readonly hasAllKinds: boolean;
  private readonly suggestsAgain: boolean;
  private readonly sharesRange: boolean;

  constructor({ client, clientCommands }: Session) {
    const completion = client.textDocument?.completion;
    this.supports = completion?.completionItem ?? {};
    this.markup = formatAmong(this.supports.documentationFormat);
    this.resolvesDocumentation =
      this.supports.resolveSupport?.properties.includes('documentation') ?? false;
    this.hasAllKinds = completion?.completionItemKind?.valueSet !== undefined;
    this.sharesRange = completion?.completionList?.itemDefaults?.includes('editRange') ?? false;
    this.suggestsAgain = clientCommands.includes(SUGGEST_AGAIN.command);
  }

  /** An item that the client can resolve has its index as its `data`. */
  list({ word, items }: Suggestions, cursor: Cursor): Omit<CompletionList, 'isIncomplete'> {
    const editRange = this.editRange(word, cursor);
    const formatted = items.map((suggestion, index) => {
      const item = this.item(suggestion, editRange, cursor);
      if (suggestion.fetchDocumentation ?? (this.resolvesDocumentation && suggestion.documentation))
        item.data = index;
      return item;
    });
    // Repeating the same range in every item would double the size of the answer.
    return this.sharesRange
      ? { itemDefaults: { editRange }, items: formatted }
      : { items: formatted };
  }

  private item(suggestion: Suggestion, editRange: EditRange, cursor: Cursor): CompletionItem {
    const { supports } = this;
    const { label, kind, sortText, filterText, parameters, origin, edit } = suggestion;
    const snippet = supports.snippetSupport ? suggestion.snippet : undefined;
    const item: CompletionItem = {
      label,
      kind:
        this.hasAllKinds || kind <= CompletionItemKind.Reference ? kind : CompletionItemKind.Value,
      sortText: sortText?.length === 1 ? sortText + label : sortText,
      filterText,
    };
    const newText = snippet ?? suggestion.text ?? label;
    const own = (snippet === undefined ? undefined : suggestion.snippetSpan) ?? suggestion.span;
    if (own) item.textEdit = { range: cursor.template.lines.rangeOf(own), newText };
    else if (!this.sharesRange || newText !== label) item.textEdit = textEditOf(editRange, newText);
    if (snippet) item.insertTextFormat = InsertTextFormat.Snippet;
    if (
      snippet?.includes('\n') &&
      supports.insertTextModeSupport?.valueSet.includes(InsertTextMode.adjustIndentation)
    )
      item.insertTextMode = InsertTextMode.adjustIndentation;
    if (parameters ?? origin) {
      if (supports.labelDetailsSupport)
        item.labelDetails = { detail: parameters, description: origin };
      else item.detail = [parameters && label + parameters, origin].filter(Boolean).join(' · ');
    }
    if (edit) {
      const range = cursor.template.lines.rangeOf(edit.span);
      item.additionalTextEdits = [{ range, newText: edit.text }];
    }
    if (suggestion.reopensList && snippet && this.suggestsAgain) item.command = SUGGEST_AGAIN;
    if (suggestion.deprecated && supports.tagSupport) item.tags = [CompletionItemTag.Deprecated];
    if (!this.resolvesDocumentation) item.documentation = this.documentation(suggestion);
    return item;
  }

  documentation({ documentation }: Suggestion): CompletionItem['documentation'] {
    const markup = documentation && toMarkup(documentation(), this.markup);
    if (!markup?.value) return undefined;
    return this.supports.documentationFormat ? markup : markup.value;
  }

  private editRange(word: Span, { template: { lines }, offset }: Cursor): EditRange {
    const insert = lines.rangeOf({ start: word.start, end: offset });
    const replace = lines.rangeOf(word);
    if (word.end > offset && this.supports.insertReplaceSupport) return { insert, replace };
    // A word that only starts at the cursor is not the one being typed.
    return word.start === offset ? insert : replace;
  }
}

function textEditOf(range: EditRange, newText: string): CompletionItem['textEdit'] {
  return 'insert' in range ? { ...range, newText } : { range, newText };
}
