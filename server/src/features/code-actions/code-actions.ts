import { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import type { Span } from '../../compiler/span';
import { applyFixes, safeFixesOf } from '../../lint/apply-fixes';
import type { Finding } from '../../lint/rule';
import type { Action } from './action';
import { createMissing } from './create-missing';
import { silencingActions } from './silence';

/** A selection of the whole file must not cost a compilation for each of its findings. */
const MOST_FINDINGS = 20;

/** For each finding that meets the selection: its fixes, what it lacks, and ways to silence it. */
export function quickFixes(
  workspace: Workspace,
  template: Template,
  findings: readonly Finding[],
  selection: Span,
): Action[] {
  const { path } = template;
  const met = findings
    .filter(({ span }) => span.start <= selection.end && selection.start <= span.end)
    .slice(0, MOST_FINDINGS);
  const cures = met.flatMap((finding) => [
    ...(finding.fixes ?? []).map(({ title, span, text }, index): Action => ({
      title,
      kind: 'quickfix',
      path,
      edits: [{ span, text }],
      cures: finding,
      isPreferred: index === 0,
    })),
    ...createMissing(workspace, template, finding),
  ]);
  const silencers = met.flatMap((finding) => silencingActions(template, finding));
  const key = ({ title, edits }: Action) => `${title} ${edits[0]?.span.start ?? ''}`;
  return [
    ...cures.filter((action) => keepsCompiling(workspace, action)),
    ...new Map(silencers.map((action) => [key(action), action])).values(),
  ];
}

/** A guess may uncover more than it cures, such as the `% endif` that a comment had swallowed. */
function keepsCompiling(workspace: Workspace, { path, edits, createsFile }: Action): boolean {
  const before = createsFile ? undefined : workspace.template(path);
  if (!before || before.problems.length > 0) return true;
  const source = { ...before.source, text: applyFixes(before.text, edits) };
  return new Template(path, before.language, source, before.settings).problems.length === 0;
}

/** What `check --fix` would do. */
export function fixAll({ path }: Template, findings: readonly Finding[]): Action[] {
  const edits = safeFixesOf(findings);
  return edits.length > 0
    ? [{ title: 'Apply all safe fixes', kind: 'source.fixAll', path, edits }]
    : [];
}
