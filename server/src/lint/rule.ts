/** What a lint rule is, what it yields, and the limits on its work. */
import type { Fix } from '../compiler/diagnostic';
import type { FileSpan } from '../project/python-side';
import type { Language, RuleLevel } from '../project/settings';
import type { Span } from '../util/span';
import type { RuleContext } from './context';

export type { Fix };

export interface Rule {
  /**
   * Users write the code in settings, so it is never renamed. docs/rules.md has a heading for each.
   */
  readonly code: string;
  readonly level: RuleLevel;
  readonly summary: string;
  /** Whether the rule's offsets count in the template's Mako tree or in the file's own text. */
  readonly offsets: 'tree' | 'source';
  /** The only language that it applies to. */
  readonly language?: Language;
  /** Skips the rule if the template has a syntax error, for rules that judge by what is missing. */
  readonly needsValidSyntax?: boolean;
  /** Keeps the rule's diagnostics on a line with a syntax error, for rules that find its cause. */
  readonly explainsErrors?: boolean;
  /**
   * Hides what the other Plim rules say of a line that this rule reports, since Plim misreads that
   * line.
   */
  readonly explainsLine?: boolean;
  /** It needs the type checker or the project's views, so plain `check` leaves it out. */
  readonly needsTypes?: boolean;
  /** Whether editors show the reported code faded, as unused. */
  readonly fades?: boolean;
  check(context: RuleContext): Iterable<RuleDiagnostic>;
}

export interface RuleDiagnostic {
  readonly span: Span;
  readonly message: string;
  /** A lower level than the rule's own, where something that we cannot see may excuse it. */
  readonly level?: Severity;
  /** The best one first. */
  readonly fixes?: readonly Fix[];
  readonly related?: readonly Related[];
  readonly missing?: Missing;
}

export type Severity = Exclude<RuleLevel, 'off'>;

/** A diagnostic, in offsets of the template's own file. */
export interface LintDiagnostic extends Omit<RuleDiagnostic, 'level'> {
  readonly code: string;
  readonly severity: Severity;
  readonly fades?: boolean;
}

/** Another place that explains a diagnostic, in offsets of its own file. */
export interface Related extends FileSpan {
  readonly message: string;
}

/** The template or def that a quick fix can create to resolve a diagnostic. */
export type Missing =
  | { readonly kind: 'template'; readonly reference: string }
  | { readonly kind: 'def'; readonly path: string; readonly name: string; readonly at: number };

/**
 * How many candidates a rule judges. Each may take a pass over the file, so the limit keeps time
 * linear.
 */
export const MAX_CANDIDATES = 500;

export function firstCandidates<T>(candidates: readonly T[]): readonly T[] {
  return candidates.slice(0, MAX_CANDIDATES);
}

/**
 * How many links between templates a rule follows, so that a long chain does not take quadratic
 * time.
 */
export const MAX_LINK_DEPTH = 30;
