/** Tells a class such as Tailwind's `.md:w-16` from a class and a nested tag, as in `li.active:a`. */
import type { TagHead } from '../../compiler/plim/tree';
import { span, type Span } from '../../util/span';
import { words } from '../../util/words';
import { HTML_TAGS } from '../../analysis/markup/vocabulary';

/** Before a word that is no HTML tag, these are far likelier variants than classes before a custom element. */
const VARIANT =
  /^(?:@?(?:max-|min-)?(?:xs|sm|md|lg|\d?xl)|dark|print|hover|focus(?:-\w+)?|(?:group|peer|motion|aria|data|has|not|supports)-.+|.*[[*].*)$/;
const STATES = words(`
  active after backdrop before checked disabled empty enabled even file first invalid landscape last
  ltr marker odd only open placeholder portrait required rtl selection target valid visited
`);
const PLAIN_UTILITIES = words(`
  absolute block blur border capitalize collapse container contents filter fixed flex grid grow hidden
  inline invisible italic lowercase outline relative resize ring rounded shadow shrink static sticky
  transform transition truncate underline uppercase visible
`);
const UTILITY =
  /^(?:[a-z-]+-[\d[(]|(?:[whz]|[pm][xytrblse]?|(?:min|max)-[wh])-(?:auto|full|px|screen|min|max|fit|none)\b|(?:bg|text|font|border|ring|rounded|shadow|outline|flex|grid|inline|items|justify|self|col|row|cursor|overflow|pointer|decoration|no|line|content|from|to|fill|stroke)-)/;
/** A tag's shortcuts end at a space, or at a `(` or `=` that is not part of a class. */
const SHORTCUTS = /^(?:\[[^\s\]]*\]|-\([^\s)]*\)|[^\s(=`])*/;
/** The dot of `w-1.5` starts no class, but that of `.2xl:w-4` does. */
const BETWEEN_CLASSES = /\.(?!\d)(?![^[]*\])|\.(?=\dxl:)/;

export interface SplitClasses extends Span {
  /** The class that has the first colon, and all that follow it. */
  readonly classes: readonly string[];
}

/** The classes of a tag that Plim cuts at a colon, as they were meant. The span leaves out the first dot. */
export function splitClassesOf(
  text: string,
  { classes, colon }: TagHead,
): SplitClasses | undefined {
  const variant = classes.at(-1);
  if (!variant || colon?.start !== variant.end) return undefined;
  const written = SHORTCUTS.exec(text.slice(variant.start, variant.start + 1000))?.[0] ?? '';
  const meant = written.replace(/:$/, '').split(BETWEEN_CLASSES);
  const [, ...parts] = (meant[0] ?? '').split(':');
  const utility = parts.at(-1);
  if (!utility) return undefined;
  const isTag = HTML_TAGS.has(parts[0] ?? '') && utility !== 'table';
  const isUtility = UTILITY.test(utility) || PLAIN_UTILITIES.has(utility);
  if (isTag || !(isUtility || VARIANT.test(variant.text) || STATES.has(variant.text)))
    return undefined;
  return { ...span(variant.start, variant.start + meant.join('.').length), classes: meant };
}
