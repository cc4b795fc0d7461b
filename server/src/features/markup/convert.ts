/** From the language services' answers to our own. */
import {
  CompletionItemKind,
  CompletionItemTag,
  InsertTextFormat,
  type CompletionItem,
  type Hover as ServiceHover,
} from 'vscode-languageserver';
import type { Template } from '../../analysis/template';
import type { Span } from '../../util/span';
import type { Suggestion } from '../completion/suggestion';
import type { Documentation } from '../documentation';

/** `spanOf` is for a service whose document does not have the file's positions. */
export function toSuggestion(
  { lines }: Template,
  item: CompletionItem,
  spanOf: (range: Parameters<typeof lines.spanOf>[0]) => Span = (range) => lines.spanOf(range),
): Suggestion {
  const { label, textEdit, documentation, filterText, sortText } = item;
  const text = textEdit?.newText ?? item.insertText ?? label;
  const isSnippet = item.insertTextFormat === InsertTextFormat.Snippet;
  return {
    label,
    kind: item.kind ?? CompletionItemKind.Property,
    text: isSnippet ? withoutTabStops(text) : text,
    snippet: isSnippet ? text : undefined,
    span: textEdit && 'range' in textEdit ? spanOf(textEdit.range) : undefined,
    filterText,
    sortText,
    documentation: documentation ? () => toDocumentation(documentation) : undefined,
    leadsOn: item.command !== undefined,
    deprecated: item.tags?.includes(CompletionItemTag.Deprecated),
  };
}

export function toDocumentation(contents: ServiceHover['contents']): Documentation {
  return [contents].flat().map((part) => {
    if (typeof part === 'string') return part;
    return 'language' in part ? { code: part.value, language: part.language } : part.value;
  });
}

export function withoutTabStops(snippet: string): string {
  return snippet.replace(
    /\\([\\$}])|\$\d+|\$\{\d+(?::([^}]*))?\}/g,
    (_whole, escaped?: string, placeholder?: string) => escaped ?? placeholder ?? '',
  );
}
