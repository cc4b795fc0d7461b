import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import type { Span } from '../compiler/span';

/** A diagnostic, in offsets of the template's own file. */
export interface Finding {
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'hint';
  readonly message: string;
  readonly span: Span;
}

export function diagnose(_workspace: Workspace, template: Template): Finding[] {
  return template.problems.map(({ code, message, span }) => ({
    code,
    message,
    span,
    severity: 'error',
  }));
}
