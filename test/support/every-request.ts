/** Makes each request that the server has about one document, and checks the ranges in the answers. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  LSPErrorCodes,
  ResponseError,
  type CallHierarchyItem,
  type ClientCapabilities,
  type ColorInformation,
  type CompletionList,
  type Position,
  type SemanticTokens,
} from 'vscode-languageserver';
import { LineIndex } from '../../server/src/util/line-index';
import { encloses } from '../../server/src/util/span';
import type { LspClient } from './lsp-client';

export const RICH_CLIENT: ClientCapabilities = {
  workspace: {
    workspaceEdit: { documentChanges: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: {
    completion: {
      completionItem: { snippetSupport: true, resolveSupport: { properties: ['documentation'] } },
    },
    definition: { linkSupport: true },
    diagnostic: {},
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

const ABOUT_DOCUMENT = ['diagnostic', 'documentSymbol', 'foldingRange', 'documentLink', 'codeLens'];
const ABOUT_POSITION = [
  'definition',
  'hover',
  'signatureHelp',
  'typeDefinition',
  'linkedEditingRange',
  'documentHighlight',
  'prepareRename',
];
const ABOUT_WORKSPACE = ['references', 'implementation', 'rename'];

export class RequestSweep {
  /** The methods that have had an answer with something in it. */
  readonly answered = new Set<string>();
  private readonly lines = new Map<string, LineIndex>();
  private uri = '';

  constructor(private readonly client: LspClient) {}

  /** Requests that search the workspace are made at the first offset only. */
  async run(
    name: string,
    text: string,
    language: string,
    offsets: readonly number[],
  ): Promise<void> {
    const uri = (this.uri = this.client.uri(name));
    const lines = new LineIndex(text);
    this.lines.set(fileURLToPath(uri), lines);
    await this.client.notify('textDocument/didOpen', {
      textDocument: { uri, text, languageId: language, version: 1 },
    });
    const positions = offsets.map((offset) => lines.positionAt(offset));
    const range = lines.rangeOf({ start: 0, end: text.length });
    const asked = [
      ...ABOUT_DOCUMENT.map((method) => this.ask(`textDocument/${method}`)),
      ...positions.flatMap((position) => this.askAt(position)),
      ...positions.slice(0, 1).flatMap((position) => this.askWorkspaceAt(position)),
      this.ask('textDocument/inlayHint', { range }),
      this.ask('textDocument/selectionRange', { positions }),
      this.ask('textDocument/codeAction', { range, context: { diagnostics: [] } }),
      this.ask('makoPlim/info'),
      this.ask('makoPlim/compile', { to: language === 'plim' ? 'mako' : 'python' }),
      this.askForTokens('textDocument/semanticTokens/full', {}),
      this.askForTokens('textDocument/semanticTokens/range', { range }),
      this.askForColors(),
    ];
    await Promise.all(asked);
    assert.deepEqual(
      this.client.loggedErrors(),
      [],
      `${name}, at ${offsets.join()} of:\n${text.slice(-2000)}`,
    );
    await this.client.close(name);
    this.lines.delete(fileURLToPath(uri));
  }

  async ask<Result>(method: string, params: object = {}, home = this.uri): Promise<Result | null> {
    const result = await this.client
      .request<Result | null>(method, { textDocument: { uri: this.uri }, ...params })
      .catch((error: unknown) => {
        const isRefusal =
          error instanceof ResponseError && error.code === LSPErrorCodes.RequestFailed;
        if (isRefusal && /rename/i.test(method)) return null;
        throw error;
      });
    if (result !== null && Object.keys(result as object).length > 0) this.answered.add(method);
    this.check(result, home, `${method} ${JSON.stringify(params)} in ${this.uri}`);
    return result;
  }

  private askAt(position: Position): Promise<unknown>[] {
    const completion = this.ask<CompletionList>('textDocument/completion', { position }).then(
      (list) => list?.items[0] && this.ask('completionItem/resolve', list.items[0]),
    );
    const methods = [
      ...ABOUT_POSITION.map((method) => `textDocument/${method}`),
      'makoPlim/closeTag',
    ];
    return [completion, ...methods.map((method) => this.ask(method, { position }))];
  }

  private askWorkspaceAt(position: Position): Promise<unknown>[] {
    const params = { position, newName: 'fresh_name', context: { includeDeclaration: true } };
    return [
      ...ABOUT_WORKSPACE.map((method) => this.ask(`textDocument/${method}`, params)),
      this.ask('workspace/willRenameFiles', {
        files: [{ oldUri: this.uri, newUri: this.uri.replace(/[^/]*$/, 'moved/$&') }],
      }),
      this.askForCalls(position),
    ];
  }

  private async askForCalls(position: Position): Promise<void> {
    const [item] =
      (await this.ask<CallHierarchyItem[]>('textDocument/prepareCallHierarchy', { position })) ??
      [];
    if (!item) return;
    await this.ask('callHierarchy/incomingCalls', { item });
    await this.ask('callHierarchy/outgoingCalls', { item }, item.uri);
    await this.ask('workspace/symbol', { query: item.name });
  }

  private async askForColors(): Promise<void> {
    const [color] = (await this.ask<ColorInformation[]>('textDocument/documentColor')) ?? [];
    if (color) await this.ask('textDocument/colorPresentation', color);
  }

  private async askForTokens(method: string, params: object): Promise<void> {
    const { data = [] } = (await this.ask<SemanticTokens>(method, params)) ?? {};
    let [line, character] = [0, 0];
    for (let index = 0; index < data.length; index += 5) {
      const [down = 0, right = 0, length = 0] = data.slice(index, index + 3);
      [line, character] = [line + down, down > 0 ? right : character + right];
      this.check({ line, character: character + length }, this.uri, `${method} in ${this.uri}`);
    }
  }

  /** A position belongs to the nearest URI around it, or else to the document. */
  private check(value: unknown, around: string, request: string): void {
    if (typeof value !== 'object' || value === null) return;
    const fields = value as Record<string, unknown> &
      Partial<Record<'textDocument' | 'from', { uri?: string }>>;
    const uri = (fields.uri ??
      fields.targetUri ??
      fields.textDocument?.uri ??
      fields.from?.uri ??
      around) as string;
    const lines = this.linesOf(uri);
    const demand = (holds: boolean) =>
      holds || assert.fail(`${request}: ${JSON.stringify(value)} in ${uri}`);
    if ('character' in fields) {
      const position = value as Position;
      const { line, character } = lines.positionAt(lines.offsetAt(position));
      demand(line === position.line && character === position.character);
    }
    if ('endLine' in fields) demand((fields.endLine as number) < lines.lineCount);
    const spanOf = (range: unknown) => lines.spanOf(range as { start: Position; end: Position });
    if (fields.start && fields.end) demand(spanOf(value).start <= spanOf(value).end);
    if (fields.selectionRange)
      demand(encloses(spanOf(fields.range), spanOf(fields.selectionRange)));
    for (const [key, field] of Object.entries(fields)) {
      const home = key === 'originSelectionRange' ? around : key.startsWith('file:') ? key : uri;
      this.check(field, home, request);
    }
  }

  private linesOf(uri: string): LineIndex {
    const path = fileURLToPath(uri);
    const read = () =>
      fs.existsSync(path) ? fs.readFileSync(path, 'utf8').replace(/^\ufeff/, '') : '';
    const lines = this.lines.get(path) ?? new LineIndex(read());
    this.lines.set(path, lines);
    return lines;
  }
}
