import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { FileChangeType } from 'vscode-languageserver';
import { filesUnder } from '../../../scripts/files';
import { LineIndex } from '../../../server/src/util/line-index';
import type { LspClient } from '../../support/lsp-client';
import type { Step } from './steps';

/** On Windows, a file that the server is reading keeps its folder for a moment. */
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

const ABOUT_DOCUMENT = ['diagnostic', 'documentSymbol', 'documentLink'];
const ABOUT_POSITION = ['definition', 'references', 'completion', 'hover'];
const NAME = /\b(?:card|menu|side|title|user|shout|lib|base)\b/g;

/** Takes steps on the disk and in its buffers, and tells the server as an editor would. */
export class Editor {
  private version = 1;

  constructor(
    readonly client: LspClient,
    readonly buffers = new Map<string, string>(),
  ) {}

  /** The files on disk, and the buffers whose file is gone. */
  get names(): string[] {
    return [...new Set([...filesUnder(this.client.root), ...this.buffers.keys()])].sort();
  }

  async take(step: Step): Promise<unknown> {
    if (step.kind === 'write') return this.write(step.file.name, step.file.text);
    if (step.kind === 'rename folder') return this.move(step.from, step.to);
    if (step.kind === 'delete folder') return this.delete(step.folder);
    const needsBuffer = ['edit', 'save', 'close'].includes(step.kind);
    const names = needsBuffer ? [...this.buffers.keys()] : this.names;
    const name = names[step.choice % names.length];
    if (name === undefined) return;
    switch (step.kind) {
      case 'edit':
        return this.edit(name, step.edits);
      case 'ask':
        return this.answersAbout(name);
      case 'open':
        return this.buffers.has(name) || this.open(name, this.textOf(name));
      case 'close':
        this.buffers.delete(name);
        return this.client.close(name);
      case 'save':
        return this.write(name, this.textOf(name));
      case 'delete':
        return this.delete(name);
      case 'rename':
        return this.move(name, step.file.name);
    }
  }

  open(name: string, text: string): Promise<void> {
    this.buffers.set(name, text);
    const languageId = name.replace(/.*\./, '');
    const textDocument = { uri: this.client.uri(name), version: this.version++, languageId, text };
    return this.client.notify('textDocument/didOpen', { textDocument });
  }

  /** Each answer, under a description of its question. */
  async answersAbout(name: string): Promise<Record<string, unknown>> {
    const text = this.textOf(name);
    const lines = new LineIndex(text);
    const common = {
      textDocument: { uri: this.client.uri(name) },
      context: { includeDeclaration: true },
    };
    const ask = async (method: string, offset = 0): Promise<[string, unknown]> => [
      `${method} at ${offset} in ${name}`,
      await this.client.request(method, { ...common, position: lines.positionAt(offset) }),
    ];
    const offsets = Array.from(text.matchAll(NAME), ({ index }) => index + 1);
    const answers = await Promise.all([
      ...ABOUT_DOCUMENT.map((method) => ask(`textDocument/${method}`)),
      ...ABOUT_POSITION.flatMap((method) => offsets.map((at) => ask(`textDocument/${method}`, at))),
      ask('makoPlim/info'),
    ]);
    return Object.fromEntries(answers);
  }

  private textOf(name: string): string {
    return this.buffers.get(name) ?? fs.readFileSync(this.pathOf(name), 'utf8');
  }

  private edit(name: string, edits: (Step & { kind: 'edit' })['edits']): Promise<void> {
    const contentChanges = edits.map(({ at, cut, text }) => {
      const before = this.textOf(name);
      // No editor puts its cursor inside a character or a line break.
      const characters = before.match(/\r\n|./gsu) ?? [];
      const index = at % (characters.length + 1);
      const offsetOf = (count: number) => characters.slice(0, count).join('').length;
      const [start, end] = [offsetOf(index), offsetOf(index + cut)];
      this.buffers.set(name, before.slice(0, start) + text + before.slice(end));
      return { range: new LineIndex(before).rangeOf({ start, end }), text };
    });
    const textDocument = { uri: this.client.uri(name), version: this.version++ };
    return this.client.notify('textDocument/didChange', { textDocument, contentChanges });
  }

  private write(name: string, text: string): Promise<void> {
    const path = this.pathOf(name);
    const type = fs.existsSync(path) ? FileChangeType.Changed : FileChangeType.Created;
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
    return this.report({ [name]: type });
  }

  private delete(name: string): Promise<void> {
    fs.rmSync(this.pathOf(name), REMOVAL);
    return this.report({ [name]: FileChangeType.Deleted });
  }

  /** Of a folder, a watcher reports the folder alone. */
  private async move(from: string, to: string): Promise<void> {
    const isNested = `${from}/`.startsWith(`${to}/`) || to.startsWith(`${from}/`);
    if (isNested || !fs.existsSync(this.pathOf(from))) return;
    fs.rmSync(this.pathOf(to), REMOVAL);
    fs.mkdirSync(dirname(this.pathOf(to)), { recursive: true });
    fs.renameSync(this.pathOf(from), this.pathOf(to));
    await this.report({ [from]: FileChangeType.Deleted, [to]: FileChangeType.Created });
  }

  private report(types: Record<string, FileChangeType>): Promise<void> {
    const changes = Object.entries(types).map(([name, type]) => ({
      uri: this.client.uri(name),
      type,
    }));
    return this.client.notify('workspace/didChangeWatchedFiles', { changes });
  }

  private pathOf(name: string): string {
    return join(this.client.root, name);
  }
}
