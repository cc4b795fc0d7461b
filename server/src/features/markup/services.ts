/** Loads VS Code's HTML, CSS and Emmet services on first use, and converts their input and answers. */
import type * as Emmet from '@vscode/emmet-helper';
import type * as Css from 'vscode-css-languageservice';
import type * as Html from 'vscode-html-languageservice';
import {
  CompletionItemKind,
  CompletionItemTag,
  InsertTextFormat,
  type CompletionItem,
  type MarkupKind,
  type Hover as ServiceHover,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { StyleLanguage, StyleRegion } from '../../analysis/markup/styles';
import { htmlLibrary } from '../../analysis/markup/tokens';
import type { Template } from '../../analysis/template';
import { once, remember } from '../../util/memo';
import type { Span } from '../../util/span';
import type { Suggestion } from '../completion/suggestion';
import type { Documentation } from '../documentation';

/** The CSS service reads only whole rules, so bare declarations are wrapped in one. */
const RULE_START = '_{';

export const emmetLibrary = once(() => require('@vscode/emmet-helper') as typeof Emmet);
const cssLibrary = once(() => require('vscode-css-languageservice') as typeof Css);

const htmlServices = new Map<string, Html.LanguageService>();
const styleServices = new Map<string, Css.LanguageService>();

export function htmlService(format: MarkupKind = 'plaintext'): Html.LanguageService {
  return remember(htmlServices, format, () => htmlLibrary().getLanguageService(optionsFor(format)));
}

export function styleService(
  language: StyleLanguage,
  format: MarkupKind = 'plaintext',
): Css.LanguageService {
  return remember(styleServices, `${language} ${format}`, () => {
    const { getCSSLanguageService, getSCSSLanguageService } = cssLibrary();
    return (language === 'css' ? getCSSLanguageService : getSCSSLanguageService)(
      optionsFor(format),
    );
  });
}

function optionsFor(format: MarkupKind): Pick<Html.LanguageServiceOptions, 'clientCapabilities'> {
  const textDocument = {
    completion: { completionItem: { documentationFormat: [format] } },
    hover: { contentFormat: [format] },
  };
  return { clientCapabilities: { textDocument } };
}

/**
 * A piece of a template as a document for a language service. `text` stands for what is at `start`
 * in the file. Its positions are those of the file, so the service's answers need no mapping.
 */
export function excerptDocument(
  { lines }: Template,
  languageId: string,
  start: number,
  text: string,
): TextDocument {
  const offsetAt: TextDocument['offsetAt'] = (position) =>
    Math.max(0, Math.min(lines.offsetAt(position) - start, text.length));
  return {
    uri: `excerpt:${languageId}`,
    languageId,
    version: 0,
    lineCount: lines.lineCount,
    getText: (range) => (range ? text.slice(offsetAt(range.start), offsetAt(range.end)) : text),
    positionAt: (offset) => lines.positionAt(start + offset),
    offsetAt,
  } as TextDocument;
}

export function parseStyles(
  template: Template,
  { start, text, language, isInline }: StyleRegion,
): { document: TextDocument; sheet: Css.Stylesheet } {
  const document = isInline
    ? excerptDocument(template, language, start - RULE_START.length, `${RULE_START}${text}}`)
    : excerptDocument(template, language, start, text);
  return { document, sheet: styleService(language).parseStylesheet(document) };
}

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
    reopensList: item.command !== undefined,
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
