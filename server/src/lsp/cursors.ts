/** Turns the position in a request into the cursor that editor features take. */
import type { MarkupKind, Position } from 'vscode-languageserver';
import { SamplingResolver } from '../analysis/partial-resolvers';
import type { Template } from '../analysis/template';
import type { Cursor } from '../features/cursor/cursor';
import type { Session } from './session';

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

/** A language that the user chose, such as `mako-python`, wins over the file's name. */
export function printsHtml({ workspace, documents }: Session, { path }: Template): boolean {
  const chosen = /^mako-(.+)/.exec(documents.languageIdOf(path) ?? '')?.[1];
  return (chosen ?? workspace.project.hostLanguageOf(path)) === 'html';
}

/** Markdown, if it is among the formats that the client lists. */
export function formatAmong(formats: readonly MarkupKind[] | undefined): MarkupKind {
  return formats?.includes('markdown') ? 'markdown' : 'plaintext';
}
