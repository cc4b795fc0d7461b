import type { Span } from './span';

export type ProblemCode =
  'mako-syntax' | 'plim-syntax' | 'python-syntax' | 'reserved-name' | 'encoding' | 'too-large';

/** A reason why a template cannot be compiled. */
export interface Problem {
  readonly code: ProblemCode;
  readonly message: string;
  readonly span: Span;
  /** The class of the exception that Mako or Plim raises for it. */
  readonly exception: string;
  /** A change that surely cures it. */
  readonly fix?: { readonly title: string; readonly span: Span; readonly text: string };
}
