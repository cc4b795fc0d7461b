import { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import type { Span } from '../../util/span';
import { applyFixes, safeFixesOf } from '../../lint/fixes/apply';
import type { LintDiagnostic } from '../../lint/rule';
import type { Action } from './action';
import { createMissing } from './create-missing';
import { silencingActions } from './silence';

/** A selection of the whole file must not cost a compilation for each of its findings. */
const MOST_FINDINGS = 20;

/** For each finding that meets the selection: its fixes, what it lacks, and ways to silence it. */
export function quickFixes(
  workspace: Workspace,
  template: Template,
  diagnostics: readonly LintDiagnostic[],
  selection: Span,
): Action[] {
  const { path } = template;
  const met = diagnostics
    .filter(({ span }) => span.start <= selection.end && selection.start <= span.end)
    .slice(0, MOST_FINDINGS);
  const cures = met.flatMap((diagnostic) => [
    ...(diagnostic.fixes ?? []).map(({ title, span, text }, index): Action => ({
      title,
      kind: 'quickfix',
      path,
      edits: [{ span, text }],
      cures: diagnostic,
      isPreferred: index === 0,
    })),
    ...createMissing(workspace, template, diagnostic),
  ]);
  const silencers = met.flatMap((diagnostic) => silencingActions(template, diagnostic));
  const key = ({ title, edits }: Action) => `${title} ${edits[0]?.span.start ?? ''}`;
  return [
    ...cures.filter((action) => keepsCompiling(workspace, action)),
    ...new Map(silencers.map((action) => [key(action), action])).values(),
  ];
}

/** A guess may uncover more than it cures, such as the `% endif` that a comment had swallowed. */
function keepsCompiling(workspace: Workspace, { path, edits, createsFile }: Action): boolean {
  const before = createsFile ? undefined : workspace.template(path);
  if (!before || before.diagnostics.length > 0) return true;
  const source = { ...before.source, text: applyFixes(before.text, edits) };
  return new Template(path, before.language, source, before.settings).diagnostics.length === 0;
}

/** What `check --fix` would do. */
export function fixAll({ path }: Template, diagnostics: readonly LintDiagnostic[]): Action[] {
  const edits = safeFixesOf(diagnostics);
  return edits.length > 0
    ? [{ title: 'Apply all safe fixes', kind: 'source.fixAll', path, edits }]
    : [];
}
