import type { Excerpt } from '../excerpt';
import type { FrontMatter } from '../tree';

const RULE = /\n={3,}(?=\r?\n|$)/;
const KEY = /^[\w-]+ *:(?:\s|$)/;
/** What else may start a line of a YAML mapping: a value's next line, an item or a comment. */
const NOT_A_KEY = /^(?:\s|$|- |#)/;

/**
 * Finds a YAML mapping above a line of `===`, which some static-site tools cut off before they call
 * Plim. No working template looks like that, since Plim turns `===` into the invalid `${=|n}`.
 */
export function findFrontMatter(document: Excerpt): FrontMatter | undefined {
  const rule = RULE.exec(document.text);
  if (!rule) return undefined;
  const yaml = document.slice(0, rule.index).trimEnd();
  const keys = yaml.text.split('\n').filter((line) => !NOT_A_KEY.test(line));
  if (keys.length === 0 || !keys.every((line) => KEY.test(line))) return undefined;
  return { start: 0, end: rule.index + rule[0].length, yaml };
}
