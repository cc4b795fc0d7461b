import type {
  ColorPresentationParams,
  Connection,
  DocumentColorParams,
  DocumentOnTypeFormattingParams,
  LinkedEditingRangeParams,
  ServerCapabilities,
} from 'vscode-languageserver';
import { findColors, presentColor } from '../features/colors';
import { ALIGNMENT_TRIGGERS, alignAfterKey } from '../features/indentation';
import { closeCodeBlock, closeTag, linkedNames } from '../features/tag-pairs';
import { cursorAt, printsHtml } from './cursors';
import { Method, type CloseTagParams, type CloseTagResult } from '../protocol/requests';
import type { Session } from './session';

/** Tag closing, indentation while typing, linked editing and colours. */
export function registerMarkupRequests(
  connection: Connection,
  session: Session,
): ServerCapabilities {
  connection.onRequest(
    Method.closeTag,
    session.templateHandler('never', (template, { position }: CloseTagParams): CloseTagResult => {
      const cursor = cursorAt(session, template, position);
      const block = closeCodeBlock(cursor);
      if (block) return { snippet: block.text, start: template.lines.positionAt(block.span.start) };
      const snippet = closeTag(cursor);
      return snippet === undefined ? null : { snippet };
    }),
  );
  connection.onDocumentOnTypeFormatting(
    session.templateHandler('never', (template, { position, ch }: DocumentOnTypeFormattingParams) =>
      alignAfterKey(template, template.lines.offsetAt(position), ch).map(({ span, text }) => ({
        range: template.lines.rangeOf(span),
        newText: text,
      })),
    ),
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
  const [firstTriggerCharacter, ...moreTriggerCharacter] = ALIGNMENT_TRIGGERS;
  return {
    documentOnTypeFormattingProvider: { firstTriggerCharacter, moreTriggerCharacter },
    linkedEditingRangeProvider: true,
    colorProvider: true,
  };
}
