/** Quick fixes for diagnostics, and the action that applies all safe fixes. */
import { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import { applyFixes, safeFixesOf } from '../../lint/fixes/apply';
import type { LintDiagnostic } from '../../lint/rule';
import type { Span } from '../../util/span';
import type { Action } from './action';
import { createMissing } from './create-missing';
import { silencingActions } from './silence';

/** A selection of the whole file must not cost a compilation for each of its diagnostics. */
const MAX_DIAGNOSTICS = 20;

/** For each diagnostic in the selection: its fixes, creating what is missing, and silencing it. */
export function quickFixes(
  workspace: Workspace,
  template: Template,
  diagnostics: readonly LintDiagnostic[],
  selection: Span,
): Action[] {
  const { path } = template;
  const selected = diagnostics
    .filter(({ span }) => span.start <= selection.end && selection.start <= span.end)
    .slice(0, MAX_DIAGNOSTICS);
  const fixes = selected.flatMap((diagnostic) => [
    ...(diagnostic.fixes ?? []).map(({ title, span, text }, index): Action => ({
      title,
      kind: 'quickfix',
      path,
      edits: [{ span, text }],
      diagnostic,
      isPreferred: index === 0,
    })),
    ...createMissing(workspace, template, diagnostic),
  ]);
  const silencers = selected.flatMap((diagnostic) => silencingActions(template, diagnostic));
  const key = ({ title, edits }: Action) => `${title} ${edits[0]?.span.start ?? ''}`;
  return [
    ...fixes.filter((action) => keepsCompiling(workspace, action)),
    ...new Map(silencers.map((action) => [key(action), action])).values(),
  ];
}

/** A fix can introduce a syntax error, for example by exposing a `% endif` that a comment had hidden. */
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
