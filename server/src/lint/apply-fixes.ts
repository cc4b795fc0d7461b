import type { LintDiagnostic, Fix } from './rule';

/** The safe fixes of these findings, in order, without those that meet an earlier one. */
export function safeFixesOf(diagnostics: readonly LintDiagnostic[]): Fix[] {
  const fixes = diagnostics
    .flatMap((diagnostic) => diagnostic.fixes?.find(({ safe }) => safe) ?? [])
    .sort((a, b) => a.span.start - b.span.start);
  const apart: Fix[] = [];
  for (const fix of fixes) if (fix.span.start > (apart.at(-1)?.span.end ?? -1)) apart.push(fix);
  return apart;
}

/** The fixes are in order, and do not overlap. */
export function applyFixes(text: string, fixes: readonly Omit<Fix, 'title'>[]): string {
  let [result, from] = ['', 0];
  for (const fix of fixes) {
    result += text.slice(from, fix.span.start) + fix.text;
    from = fix.span.end;
  }
  return result + text.slice(from);
}

/** The line break that a text uses. */
export function lineBreakOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}
