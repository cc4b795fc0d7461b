/** The `json` and `github` output formats of `check`. */
import { printable, printableJson } from '../../util/printable';
import type { Diagnostic, Outcome } from './outcome';

export function json({ diagnostics }: Outcome): string {
  const items = diagnostics.map(({ sourceLine: _line, fix: _fix, ...item }) => item);
  return `${printableJson(items)}\n`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function githubAnnotations({ diagnostics }: Outcome): string {
  return diagnostics.map(annotationOf).join('');
}

function annotationOf(diagnostic: Diagnostic): string {
  const { file, line, endLine, column, endColumn, severity, code, message } = diagnostic;
  // GitHub takes columns only within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: code })
    .map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`)
    .join(',');
  const command = severity === 'hint' ? 'notice' : severity;
  return `::${command} ${properties}::${escaped(message, /[%\r\n]/g)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text).replace(special, (character) => encodeURIComponent(character));
}
