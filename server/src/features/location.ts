/** Converts between a template's Mako tree and ranges in files. */
import type { Occurrence } from '../analysis/names/model';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import type { FileSpan } from '../project/python-side';
import { LineIndex, type Range } from '../util/line-index';
import { distinctBy } from '../util/lists';
import { touches, type Span } from '../util/span';

/** A place in a file. The `lsp` layer turns the path into the client's URI. */
export interface FileRange {
  readonly path: string;
  readonly range: Range;
}

export const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Where a span of a template's Mako tree is in its file. */
export function rangeIn(template: Template, span: Span): Range {
  return template.lines.rangeOf(template.toSource(span));
}

/** The occurrence at an offset in the file. */
export function occurrenceUnder(template: Template, offset: number): Occurrence | undefined {
  const inTree = template.toTree(offset);
  const occurrence = inTree === undefined ? undefined : template.names.occurrenceAt(inTree);
  // Plim drops trailing space, so a cursor in it maps to the line's last word, which must not match.
  const isApart = occurrence && template.plim && !touches(template.toSource(occurrence), offset);
  return isApart ? undefined : occurrence;
}

/** A range in a file that is not a template, such as a Python module. */
export function fileRange(workspace: Workspace, { path, span }: FileSpan): FileRange {
  const text = workspace.project.readData(path)?.text ?? '';
  return { path, range: new LineIndex(text).rangeOf(span) };
}

/** Drops repeated ranges, which arise because Plim copies some of its text into the Mako twice. */
export function distinctRanges(places: readonly FileRange[]): FileRange[] {
  const keyOf = ({ path, range: { start } }: FileRange): string =>
    `${path}:${start.line}:${start.character}`;
  return distinctBy(places, keyOf).map(({ path, range }) => ({ path, range }));
}
