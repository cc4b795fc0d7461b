import { pathToFileURL } from 'node:url';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { LineIndex, type Position } from '../../server/src/util/line-index';
import type { Client } from './client';

/** The word in a text that each edit replaces. */
export const EDITED_WORD = 'edit_00000';

/** A template that the benchmark opens, and the workspace folder that holds it. */
export interface Page {
  readonly folder: string;
  readonly path: string;
  readonly languageId: string;
  readonly text: string;
}

/**
 * Gives a new word at each call, so that no edit restores a text that a cache has seen. Its length
 * changes too, so that all that follows it moves, as when one types.
 */
export function wordSequence(): () => string {
  let count = 0;
  return () => `edit_${String(++count).padStart(5 + (count % 3), '0')}`;
}

/** A page that is open in a client. */
export class OpenDocument {
  readonly uri: string;
  /** What stands in place of `EDITED_WORD` now. */
  word = EDITED_WORD;
  private version = 1;
  private readonly nextWord = wordSequence();
  private readonly lines: LineIndex;
  private readonly editedAt: number;

  constructor(
    private readonly client: Client,
    private readonly page: Page,
  ) {
    const { path, languageId, text } = page;
    const uri = (this.uri = pathToFileURL(path).href);
    client.notify('textDocument/didOpen', { textDocument: { uri, languageId, text, version: 1 } });
    this.lines = new LineIndex(text);
    this.editedAt = text.indexOf(EDITED_WORD);
  }

  /** The position of the `█` in a piece of the text. */
  positionOf(marked: string): Position {
    const start = this.page.text.indexOf(marked.replace('█', ''));
    if (start < 0) throw new Error(`${this.page.path} does not hold ${marked}`);
    return this.lines.positionAt(start + marked.indexOf('█'));
  }

  edit(): void {
    const start = this.lines.positionAt(this.editedAt);
    const range = { start, end: { ...start, character: start.character + this.word.length } };
    this.word = this.nextWord();
    this.client.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ range, text: this.word }],
    });
  }

  ask<Result>(method: string, params: object): Promise<Result> {
    return this.client.request(method, { textDocument: { uri: this.uri }, ...params });
  }

  /** The next diagnostics that are pushed for the current version. */
  diagnostics(): Promise<PublishDiagnosticsParams> {
    return this.client.next<PublishDiagnosticsParams>(
      'textDocument/publishDiagnostics',
      ({ uri, version }) => uri === this.uri && version === this.version,
    );
  }
}
