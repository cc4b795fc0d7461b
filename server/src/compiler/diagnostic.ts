import type { Span } from '../util/span';

export type CompileDiagnosticCode =
  'mako-syntax' | 'plim-syntax' | 'python-syntax' | 'reserved-name' | 'encoding' | 'too-large';

/** A reason why a template cannot be compiled. */
export interface CompileDiagnostic {
  readonly code: CompileDiagnosticCode;
  readonly message: string;
  readonly span: Span;
  /** The class of the exception that Mako or Plim raises for it. */
  readonly exception: string;
  readonly fix?: Fix;
}

/** An edit that may resolve a diagnostic. */
export interface Fix {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
  /**
   * Whether the fix is certain: the text has no other sensible reading, and a template that works
   * prints the same afterwards. `check --fix` and fix-all apply only safe fixes.
   */
  readonly safe?: boolean;
}
