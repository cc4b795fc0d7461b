/** Turns the position in a request into the cursor that editor features take. */
import type { CancellationToken, MarkupKind, Position } from 'vscode-languageserver';
import { SamplingResolver } from '../analysis/partial-resolvers';
import type { Template } from '../analysis/template';
import type { Cursor } from '../features/cursor/cursor';
import { TypedPython } from '../features/typed-python';
import { signalOf, type Session } from './session';

export function cursorAt(
  session: Session,
  template: Template,
  position: Position,
  format: MarkupKind = 'plaintext',
): Cursor {
  return {
    resolver: new SamplingResolver(session.workspace, template),
    template,
    offset: template.lines.offsetAt(position),
    printsHtml: printsHtml(session, template),
    format,
  };
}

/** The type checker's part in a request at the cursor. It stops when the request is cancelled. */
export function typedPythonAt(
  { types }: Session,
  cursor: Cursor,
  token: CancellationToken,
): TypedPython {
  return new TypedPython(types, cursor, signalOf(token));
}

/** A language that the user chose, such as `mako-python`, wins over the file's name. */
export function printsHtml({ workspace, documents }: Session, { path }: Template): boolean {
  const chosen = /^mako-(.+)/.exec(documents.languageIdOf(path) ?? '')?.[1];
  return (chosen ?? workspace.project.hostLanguageOf(path)) === 'html';
}

/** Markdown, if it is among the formats that the client lists. */
export function formatAmong(formats: readonly MarkupKind[] | undefined): MarkupKind {
  return formats?.includes('markdown') ? 'markdown' : 'plaintext';
}
