/** Chooses and applies the fixes that need no confirmation, as `check --fix` does. */
import type { Project } from '../../project/project';
import { isInside } from '../../util/paths';
import type { Fix, LintDiagnostic } from '../rule';

/** The safe fixes of these diagnostics, in order, without those that touch an earlier one. */
export function safeFixesOf(diagnostics: readonly LintDiagnostic[]): Fix[] {
  const fixes = diagnostics
    .flatMap((diagnostic) => diagnostic.fixes?.find(({ safe }) => safe) ?? [])
    .sort((a, b) => a.span.start - b.span.start);
  const apart: Fix[] = [];
  for (const fix of fixes) if (fix.span.start > (apart.at(-1)?.span.end ?? -1)) apart.push(fix);
  return apart;
}

/** The fixes must be in order, and must not overlap. */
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

const INSTALLED = /\/(?:site-packages|dist-packages|node_modules)\//;

/**
 * Whether fixes may be applied to a file unattended. It must lie in one of the folders that the user
 * opened or named, if there are any, and no symbolic link may lead from there out of its project.
 */
export function isInProject(project: Project, folders: readonly string[], path: string): boolean {
  const [outermost] = folders
    .filter((folder) => isInside(folder, path))
    .sort((a, b) => a.length - b.length);
  if (folders.length > 0 && outermost === undefined) return false;
  const real = project.files.realPath(path);
  const holdsIt = (folder: string): boolean => {
    const top = project.files.realPath(folder);
    return isInside(top, real) && !INSTALLED.test(real.slice(top.length));
  };
  const root = project.rootOf(path);
  if (outermost === undefined) return holdsIt(root);
  // A linked folder may be a project of its own.
  if (isInside(outermost, root)) return holdsIt(root) && holdsIt(outermost);
  return holdsIt(isInside(root, outermost) ? root : outermost);
}
