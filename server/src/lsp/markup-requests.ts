import type {
  ColorPresentationParams,
  Connection,
  DocumentColorParams,
  LinkedEditingRangeParams,
  ServerCapabilities,
} from 'vscode-languageserver';
import { findColors, presentColor } from '../features/colors';
import { closeTag, linkedNames } from '../features/tag-pairs';
import { cursorAt, printsHtml } from './cursors';
import { Method, type CloseTagParams, type CloseTagResult } from './protocol';
import type { Session } from './session';

/** Tag closing, linked editing and colours. */
export function registerMarkupRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  connection.onRequest(
    Method.closeTag,
    session.templateHandler('never', (template, { position }: CloseTagParams): CloseTagResult => {
      const snippet = closeTag(cursorAt(session, template, position));
      return snippet === undefined ? null : { snippet };
    }),
  );
  connection.languages.onLinkedEditingRange(
    session.templateHandler(
      'never',
      (template, { position }: LinkedEditingRangeParams) =>
        linkedNames(cursorAt(session, template, position)) ?? null,
    ),
  );
  const colors = session.templateHandler('never', (template, _params: DocumentColorParams) =>
    printsHtml(session, template) ? findColors(template) : [],
  );
  const presentations = session.templateHandler(
    'never',
    (template, { color, range }: ColorPresentationParams) => presentColor(template, color, range),
  );
  // The protocol has no `null` for these two.
  connection.onDocumentColor(async (params, token) => (await colors(params, token)) ?? []);
  connection.onColorPresentation(
    async (params, token) => (await presentations(params, token)) ?? [],
  );
  return { linkedEditingRangeProvider: true, colorProvider: true };
}
