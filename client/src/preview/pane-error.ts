import * as vscode from 'vscode';
import type {
  Location,
  TemplateError,
  TracebackFrame,
} from '../../../server/src/protocol/requests';
import type { PaneError } from './messages';

const TOP = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** An error as the pane shows it: with one link for each step of its traceback. */
export function toPaneError({
  type,
  message,
  uri,
  range,
  traceback = [],
}: TemplateError): PaneError {
  const frames: (Location & Partial<TracebackFrame>)[] = [...traceback];
  const isListed = frames.some(
    (frame) => frame.uri === uri && frame.range.start.line === range?.start.line,
  );
  if (uri && !isListed) frames.push({ uri, range: range ?? TOP });
  return {
    type,
    message,
    trace: frames.map(({ name, code, ...location }) => {
      const file = vscode.workspace.asRelativePath(vscode.Uri.parse(location.uri));
      const label = location.range === TOP ? file : `${file}:${location.range.start.line + 1}`;
      return { location, label, name, code };
    }),
  };
}
