import type { Span } from '../../util/span';
import type { LintDiagnostic } from '../../lint/rule';

export interface Action {
  readonly title: string;
  readonly kind: 'quickfix' | 'refactor.extract' | 'source.fixAll';
  /** The file that it changes, which is not always the one it was asked in. */
  readonly path: string;
  /** In order, in offsets of that file. */
  readonly edits: readonly Edit[];
  /** The file has to be made first. */
  readonly createsFile?: boolean;
  readonly cures?: LintDiagnostic;
  readonly isPreferred?: boolean;
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export function insertion(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}
