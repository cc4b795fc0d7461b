/** Documentation as paragraphs, and its conversion to Markdown or plain text. */
import type { MarkupContent, MarkupKind } from 'vscode-languageserver';
import { printable } from '../util/printable';

export type Paragraph =
  /** Our own Markdown, which also reads well as plain text. Quote a user's text in it with `inlineCode`. */
  | string
  | { readonly code: string; readonly language: string }
  /** A user's prose, which must not be read as Markdown. */
  | { readonly text: string };

/** What a hover, a completion or a signature says, before the client's format is known. */
export type Documentation = readonly Paragraph[];

export function toMarkup(documentation: Documentation, kind: MarkupKind): MarkupContent {
  const paragraphs = documentation.map(shown).map(kind === 'markdown' ? asMarkdown : asPlainText);
  return { kind, value: paragraphs.filter(Boolean).join('\n\n') };
}

export function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + text.replace(/\s+/g, ' ') + padding + fence;
}

/** Cleans up control characters. It runs before escaping, since a lone carriage return ends a line of Markdown. */
function shown(paragraph: Paragraph): Paragraph {
  if (typeof paragraph === 'string') return printable(paragraph);
  return 'text' in paragraph
    ? { text: printable(paragraph.text) }
    : { ...paragraph, code: printable(paragraph.code) };
}

function asMarkdown(paragraph: Paragraph): string {
  if (typeof paragraph === 'string') return paragraph;
  if ('text' in paragraph) return escapeMarkdown(paragraph.text);
  const fence = fenceFor(paragraph.code, 3);
  return `${fence}${paragraph.language}\n${paragraph.code}\n${fence}`;
}

function asPlainText(paragraph: Paragraph): string {
  if (typeof paragraph === 'string') return paragraph;
  return 'text' in paragraph ? paragraph.text : paragraph.code;
}

/** Escapes only characters that could be markup where they stand, since some clients show the backslashes. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\`*[\]<>&~|$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/^([ \t]*\d*)([-+#=]|[.)](?=\s|$))/gm, '$1\\$2')
    .replace(/^[ \t]+/gm, (indentation) => '\u00a0'.repeat(indentation.length))
    .replace(/(?<=.)\n(?=.)/g, '  \n');
}

/** A code fence that is longer than any run of backticks in the text. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), least));
}
