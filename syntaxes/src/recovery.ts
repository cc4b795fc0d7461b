/**
 * Where something left unclosed is taken to end, so that a mistake does not colour the rest of the
 * file. All of these match without consuming, so every rule that is open can end at the same place.
 */
import { anyOf, re, wordIn } from './rules';

export const CONTROL_KEYWORD = wordIn(
  'if elif else for while try except finally with end(?:if|for|while|try|with)',
);

const MARKUP_LINE = re`^(?=\s*+<[A-Za-z/!%])`;
const CONTROL_LINE = re`^(?=\s*+%\s*+${CONTROL_KEYWORD})`;

/** Text that is common in a template, and that no valid Python holds outside its strings. */
export const NOT_PYTHON = anyOf(re`(?=</|<%|<!--|\$\{)`, MARKUP_LINE, CONTROL_LINE);

/** A quote right after an operand closes an attribute around the Python: `href="${url"`. */
export const OUTER_QUOTE = re`(?=["'])(?<=[\w)\]])(?<!\band|\bor|\bnot|\bin|\bis|\bif|\belse)`;

/** Ends an unclosed attribute value at a `>` that ends a line, or at a line that starts with a tag. */
export const UNCLOSED_VALUE = anyOf(re`(?=/?>\s*+$)(?<![\s=])`, re`^(?=\s*+</?[A-Za-z])`);
