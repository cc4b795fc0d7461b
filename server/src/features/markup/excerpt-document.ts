import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Template } from '../../analysis/template';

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
