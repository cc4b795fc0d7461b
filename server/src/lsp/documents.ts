import { TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { baseName, childPath, pathFromUri, pathToUri } from '../util/paths';
import type { Project } from '../project/project';
import type { Language } from '../project/settings';

/** The client's open buffers: keeps the project in step with them, and maps their URIs to paths. */
export class OpenDocuments {
  private readonly buffers = new TextDocuments(TextDocument);
  private readonly uris = new Map<string, string>();

  constructor(
    connection: Connection,
    project: Project,
    /** The folder in which an untitled buffer is taken to be, so that its `file=` lookups work. */
    private readonly home: string,
  ) {
    this.buffers.onDidChangeContent(({ document }) => {
      const path = this.pathOf(document.uri);
      this.uris.set(path, document.uri);
      project.open(path, document.getText(), languageOf(document.languageId));
    });
    this.buffers.onDidSave(({ document }) => project.filesChanged([this.pathOf(document.uri)]));
    this.buffers.onDidClose(({ document }) => {
      const path = this.pathOf(document.uri);
      this.uris.delete(path);
      project.close(path);
    });
    this.buffers.listen(connection);
  }

  get paths(): string[] {
    return [...this.uris.keys()];
  }

  isOpen(path: string): boolean {
    return this.uris.has(path);
  }

  /** The client's id for an open document's language, such as `mako-python`. */
  languageIdOf(path: string): string | undefined {
    return this.buffers.get(this.uriOf(path))?.languageId;
  }

  versionOf(path: string): number | undefined {
    return this.buffers.get(this.uriOf(path))?.version;
  }

  pathOf(uri: string): string {
    const { scheme, path } = URI.parse(uri);
    return pathFromUri(uri) ?? childPath(this.home, `${scheme}-${baseName(path)}`);
  }

  /** An open document's URI keeps the client's own spelling, by which the client recognises it. */
  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToUri(path);
  }
}

function languageOf(languageId: string): Language | undefined {
  if (languageId === 'plim') return 'plim';
  return /^mako(-|$)/.test(languageId) ? 'mako' : undefined;
}
