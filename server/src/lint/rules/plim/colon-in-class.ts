import { HTML_TAGS } from '../../../analysis/markup/vocabulary';
import type { TagHead } from '../../../compiler/plim/tree';
import { span, type Span } from '../../../util/span';
import { words } from '../../../util/words';
import type { Fix, Rule } from '../../rule';

export const colonInClass: Rule = {
  code: 'colon-in-class',
  level: 'warning',
  summary: 'A colon in a class shortcut starts a nested tag.',
  offsets: 'source',
  language: 'plim',
  explainsLine: true,
  *check({ template: { text }, plimNodes }) {
    let reported = -1;
    for (const node of plimNodes) {
      if (node.kind !== 'element' && node.kind !== 'raw-text-element') continue;
      const split = node.start < reported ? undefined : splitClassesOf(text, node.head);
      if (!split) continue;
      reported = split.end;
      const attribute = `class="${split.classes.join(' ')}"`;
      yield {
        span: split,
        message: `A colon ends a class shortcut and starts a nested tag. Write ${attribute} instead.`,
        fixes: /["\\$]/.test(split.classes.join(''))
          ? []
          : [moveTo(attribute, text, node.head, split)],
      };
    }
  },
};

function moveTo(attribute: string, text: string, head: TagHead, { start, end }: SplitClasses): Fix {
  const dot = start - 1;
  const name = dot === head.start ? 'div' : '';
  const opener = /^ *\( */.exec(text.slice(end, end + 20))?.[0];
  // Without a space, the `=` of an output would be read as part of the attribute.
  const gap = text[end] === '=' || text[end] === ':' ? ' ' : '';
  return {
    title: `Change to ${attribute}`,
    span: span(dot, end + (opener?.length ?? 0)),
    text: opener ? `${name}(${attribute} ` : `${name} ${attribute}${gap}`,
  };
}

/**
 * Tailwind's variants, such as `md` and `hover`. Before a colon they are seldom meant as a class.
 */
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

interface SplitClasses extends Span {
  /** The class that has the first colon, and all that follow it. */
  readonly classes: readonly string[];
}

/** The classes of a tag that Plim cuts at a colon, as they were meant. The span leaves out the first dot. */
function splitClassesOf(text: string, { classes, colon }: TagHead): SplitClasses | undefined {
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
