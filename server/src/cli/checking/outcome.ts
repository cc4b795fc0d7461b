/** The result of a run of `check`, which each output format prints. */
import { relative, sep } from 'node:path';
import { LineIndex } from '../../util/line-index';
import type { LintDiagnostic, Severity } from '../../lint/rule';

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  readonly templateCount: number;
  readonly fixCount: number;
  /** Files that could not be read or written, and rules that threw. */
  readonly failures: readonly string[];
  /**
   * Notes on the whole run, or on files left unread or unfixed. They do not affect the exit status.
   */
  readonly warnings?: readonly string[];
  readonly isMisconfigured: boolean;
}

/** Lines and columns count from 1, columns in UTF-16 code units; the end is exclusive. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** The text of its first line. */
  readonly sourceLine: string;
  readonly fix?: { readonly title: string; readonly safe?: boolean };
}

export function toDiagnostics(
  path: string,
  text: string,
  diagnostics: readonly LintDiagnostic[],
): Diagnostic[] {
  if (diagnostics.length === 0) return [];
  const file = displayPath(path);
  const lines = new LineIndex(text);
  return diagnostics.map(({ span, severity, code, message, fixes }) => {
    const { start, end } = lines.rangeOf(span);
    const first = lines.lineSpan(start.line);
    return {
      file,
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
      severity,
      code,
      message,
      sourceLine: text.slice(first.start, first.end),
      fix: fixes?.[0],
    };
  });
}

/** Relative to the working directory, with forward slashes on every platform. */
export function displayPath(path: string): string {
  return relative('.', path).replaceAll(sep, '/');
}

export function countOf({ diagnostics }: Outcome, severity: Severity): number {
  return diagnostics.filter((each) => each.severity === severity).length;
}
