import { DocumentHighlightKind, type DocumentHighlight } from 'vscode-languageserver';
import type { Template } from '../../analysis/template';
import { Search } from '../../analysis/usage/search';
import type { Workspace } from '../../analysis/workspace';
import { distinctBy } from '../../util/lists';
import { occurrenceUnder } from '../location';

export async function findHighlights(
  workspace: Workspace,
  template: Template,
  offset: number,
): Promise<DocumentHighlight[]> {
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence) return [];
  const search = new Search(workspace, { only: template.path });
  const { mentions } = await search.familyOf(search.finderFor(template).ofOccurrence(occurrence));
  const { Read, Write } = DocumentHighlightKind;
  return distinctBy(mentions, ({ span }) => template.toSource(span).start).map(
    ({ range, use }) => ({
      range,
      kind: use === 'write' ? Write : Read,
    }),
  );
}
