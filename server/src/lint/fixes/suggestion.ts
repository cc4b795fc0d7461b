/** Fixes that replace a word, and the "Did you mean" ending of a message. */
import type { Span } from '../../util/span';
import type { Correction } from '../../util/spelling';
import type { Fix, RuleDiagnostic } from '../rule';

export function changeTo(text: string, { start, end }: Span, safe = false): Fix {
  return { title: `Change to "${text}"`, span: { start, end }, text, safe };
}

/**
 * Ends a message with "Did you mean …?" and adds its fix, or else ends it with `advice`. The fix is
 * never safe: `step2.mako` may be a file that is yet to be written, however like `step1.mako` it
 * looks.
 */
export function withSuggestion(
  diagnostic: RuleDiagnostic,
  suggestion: Correction | undefined,
  advice: string,
): RuleDiagnostic {
  if (!suggestion) return { ...diagnostic, message: `${diagnostic.message} ${advice}` };
  return {
    ...diagnostic,
    message: `${diagnostic.message} Did you mean "${suggestion.text}"?`,
    fixes: [changeTo(suggestion.text, diagnostic.span)],
  };
}
