import { LineIndex, type Range } from '../util/line-index';
import { touches, type Span } from '../util/span';
import type { Occurrence } from '../analysis/names/model';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import { distinctBy } from '../util/lists';
import type { FileSpan } from '../project/python-side';

/** A place in a file. The `lsp` layer turns the path into the client's URI. */
export interface FileRange {
  readonly path: string;
  readonly range: Range;
}

export const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Where a stretch of a template's tree is in its file. */
export function rangeIn(template: Template, span: Span): Range {
  return template.lines.rangeOf(template.toSource(span));
}

/** The occurrence at an offset in the file. */
export function occurrenceUnder(template: Template, offset: number): Occurrence | undefined {
  const inTree = template.toTree(offset);
  const occurrence = inTree === undefined ? undefined : template.names.occurrenceAt(inTree);
  // Plim drops the space at the end of a line, so in the tree that is next to the last word.
  const isApart = occurrence && template.plim && !touches(template.toSource(occurrence), offset);
  return isApart ? undefined : occurrence;
}

/** A place in a file that is no template, such as a Python module. */
export function fileRange(workspace: Workspace, { path, span }: FileSpan): FileRange {
  const text = workspace.project.readData(path)?.text ?? '';
  return { path, range: new LineIndex(text).rangeOf(span) };
}

/** Each place once, with nothing but its path and range. Plim writes some of its text twice. */
export function distinctRanges(places: readonly FileRange[]): FileRange[] {
  const keyOf = ({ path, range: { start } }: FileRange): string =>
    `${path}:${start.line}:${start.character}`;
  return distinctBy(places, keyOf).map(({ path, range }) => ({ path, range }));
}
