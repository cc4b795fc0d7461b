import type { Fix } from '../compiler/diagnostic';
import type { FileSpan } from '../project/python-side';
import type { Language, RuleLevel } from '../project/settings';
import type { Span } from '../util/span';
import type { RuleContext } from './context';

export type { Fix };

export interface Rule {
  /** Public, and so never renamed. docs/rules.md has a heading for each. */
  readonly code: string;
  readonly level: RuleLevel;
  readonly summary: string;
  /** Whether its reports count in the template's Mako tree or in the file's own text. */
  readonly offsets: 'tree' | 'source';
  /** The only language that it applies to. */
  readonly language?: Language;
  /** It judges by what a template lacks, so a syntax error anywhere in it would mislead it. */
  readonly needsValidSyntax?: boolean;
  /** It finds what causes a syntax error, so it speaks on a line that has one. */
  readonly explainsErrors?: boolean;
  /** Plim misreads the line that it reports, so what Plim's other rules say of that line is noise. */
  readonly explainsLine?: boolean;
  /** Editors fade what it reports. */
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

/** Another place that bears on a report, in offsets of its own file. */
export interface Related extends FileSpan {
  readonly message: string;
}

/** What could be created to cure a report. */
export type Missing =
  | { readonly kind: 'template'; readonly reference: string }
  | { readonly kind: 'def'; readonly path: string; readonly name: string; readonly at: number };

/** Judging one suspect can take a pass over the file, so only a limit on them keeps time linear. */
export const MAX_CANDIDATES = 500;

export function firstCandidates<T>(candidates: readonly T[]): readonly T[] {
  return candidates.slice(0, MAX_CANDIDATES);
}

/** Each template of a long chain would otherwise read all the rest of it. Past these, a rule cannot tell. */
export const MAX_LINK_DEPTH = 30;
