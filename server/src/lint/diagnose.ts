/** Runs the lint rules on a template, and drops the diagnostics that are silenced or redundant. */
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import type { KnownBlock } from '../compiler/plim/blocks/types';
import type { TypeProblem } from '../types/messages';
import { stackOf } from '../util/stack';
import { RuleContext } from './context';
import {
  MAX_CANDIDATES,
  type Fix,
  type LintDiagnostic,
  type Rule,
  type RuleDiagnostic,
} from './rule';
import { RULES } from './rules';
import { isSilenced, suppressionsOf } from './suppressions';
import { overlapsSyntaxError } from './syntax-errors';

const RANK = { error: 0, warning: 1, hint: 2 };

export interface DiagnoseOptions {
  /** Called when a rule throws. The other rules still run. */
  readonly onFailure: (error: Error) => void;
  readonly rules?: readonly Rule[];
  /**
   * Gives the results of Plim blocks that another thread compiles. Without it they compile here.
   */
  readonly knownBlock?: KnownBlock;
  /** What the type checker has found. Without it, the rules that need types do not run. */
  readonly typeProblems?: readonly TypeProblem[];
}

/**
 * What is wrong with a template, in the order of its text. Rules that need `workspace.links` keep
 * quiet until it is complete.
 */
export function diagnose(
  workspace: Workspace,
  template: Template,
  options: DiagnoseOptions,
): LintDiagnostic[] {
  const steps = diagnoseInSteps(workspace, template, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Like `diagnose`, but yields before each rule, so that the caller can do other work or stop. */
export function* diagnoseInSteps(
  workspace: Workspace,
  template: Template,
  { onFailure, rules = RULES, knownBlock, typeProblems }: DiagnoseOptions,
): Generator<void, LintDiagnostic[]> {
  const context = new RuleContext(workspace, template, knownBlock, typeProblems);
  const diagnostics: LintDiagnostic[] = [];
  for (const rule of rulesFor(template, rules)) {
    if (rule.needsTypes && !typeProblems) continue;
    yield;
    try {
      let count = 0;
      for (const diagnostic of rule.check(context)) {
        diagnostics.push(toDiagnostic(rule, diagnostic, template));
        if (++count === MAX_CANDIDATES) break;
      }
    } catch (cause) {
      onFailure(new Error(`The rule ${rule.code} failed on ${template.path}: ${stackOf(cause)}`));
    }
  }
  return diagnostics.length === 0 ? diagnostics : withoutNoise(diagnostics, template, rules);
}

function withoutNoise(
  diagnostics: LintDiagnostic[],
  template: Template,
  rules: readonly Rule[],
): LintDiagnostic[] {
  const suppressions = suppressionsOf(template);
  const explaining = rules.filter(({ explainsErrors }) => explainsErrors);
  const causes = new Set([...template.diagnostics, ...explaining].map(({ code }) => code));
  const isFollowOn = overlapsSyntaxError(template);
  return diagnostics
    .filter((diagnostic) => causes.has(diagnostic.code) || !isFollowOn(diagnostic.span))
    .filter(isNotCausedByMisreadLine(diagnostics, template, rules))
    .sort(
      (a, b) =>
        a.span.start - b.span.start ||
        a.span.end - b.span.end ||
        RANK[a.severity] - RANK[b.severity],
    )
    .filter((diagnostic, index, all) => !repeats(diagnostic, all[index - 1]))
    .filter((diagnostic) => !isSilenced(suppressions, diagnostic));
}

function isNotCausedByMisreadLine(
  diagnostics: readonly LintDiagnostic[],
  { lines }: Template,
  rules: readonly Rule[],
): (diagnostic: LintDiagnostic) => boolean {
  const ruleOf = ({ code }: LintDiagnostic) => rules.find((rule) => rule.code === code);
  const lineOf = ({ span }: LintDiagnostic) => lines.positionAt(span.start).line;
  const misread = new Set(diagnostics.filter((each) => ruleOf(each)?.explainsLine).map(lineOf));
  return (diagnostic) => {
    const rule =
      misread.size > 0 && misread.has(lineOf(diagnostic)) ? ruleOf(diagnostic) : undefined;
    return rule?.language !== 'plim' || rule.explainsLine === true;
  };
}

function rulesFor(
  { settings, language, diagnostics, source }: Template,
  rules: readonly Rule[],
): Rule[] {
  const levels = new Map(Object.entries(settings.rules));
  const isValid = diagnostics.length === 0;
  return rules.filter(({ code, level, needsValidSyntax, language: only = language }) => {
    if ((levels.get(code) ?? level) === 'off') return false;
    if (source.diagnostic) return code === source.diagnostic.code;
    return only === language && (isValid || !needsValidSyntax);
  });
}

function toDiagnostic(
  rule: Rule,
  { level, ...diagnostic }: RuleDiagnostic,
  template: Template,
): LintDiagnostic {
  const chosen = template.settings.rules[rule.code] ?? level ?? rule.level;
  const { start, end } =
    rule.offsets === 'tree' ? template.toSource(diagnostic.span) : diagnostic.span;
  return {
    ...diagnostic,
    code: rule.code,
    severity: chosen === 'off' ? 'warning' : chosen,
    span: { start, end },
    fades: rule.fades,
    fixes:
      rule.offsets === 'tree'
        ? diagnostic.fixes?.flatMap((fix) => inSource(fix, template))
        : diagnostic.fixes,
  };
}

/**
 * Maps a fix from the Mako tree to the file. In Plim, only text that was copied verbatim can be
 * edited.
 */
function inSource(fix: Fix, template: Template): Fix[] {
  const span = template.toSourceExactly(fix.span);
  return span ? [{ ...fix, span }] : [];
}

/**
 * Whether a diagnostic repeats the one before it at the same span: from another rule, or because
 * Plim emitted the same text twice.
 */
function repeats(diagnostic: LintDiagnostic, earlier: LintDiagnostic | undefined): boolean {
  const { start, end } = diagnostic.span;
  if (start !== earlier?.span.start || end !== earlier.span.end) return false;
  return diagnostic.code !== earlier.code || diagnostic.message === earlier.message;
}
