import { isBooleanAttribute } from '../../../analysis/markup/vocabulary';
import type { ElementNode, PlimNode } from '../../../compiler/plim/tree';
import { VOID_TAGS } from '../../../compiler/plim/vocabulary';
import { span } from '../../../util/span';
import { words } from '../../../util/words';
import type { RuleContext } from '../../context';
import type { Rule } from '../../rule';

const FIRST_WORD = /^([a-z][\w-]*)(?:$|\s+([\w-]+=\S)?)/;
const ASYNC_CODE = /^async\s+(?:function\b|\(|\w+\s*=>)/;
/** Tags that mark up a word or two, and are pointless without. */
const TEXT_LEVEL = words(
  'abbr b cite code del dfn em ins kbd mark q s samp small strong sub sup tt u var',
);

export const attributeAsText: Rule = {
  code: 'attribute-as-text',
  level: 'warning',
  summary: 'An attribute without a value becomes the text of its tag.',
  offsets: 'source',
  language: 'plim',
  *check(context) {
    const { text } = context.template;
    for (const node of context.plimNodes) {
      if (node.kind !== 'element' && node.kind !== 'raw-text-element') continue;
      const { name, content, parentheses } = node.head;
      if (content?.kind !== 'text' || content.marker) continue;
      const written = text.slice(content.start, content.end).trim();
      const [, word, nextAttribute] = FIRST_WORD.exec(written) ?? [];
      if (!word) continue;
      const holdsNoText = VOID_TAGS.has(name.text) || node.kind === 'raw-text-element';
      const isKnown = isBooleanAttribute(name.text, word);
      // "p hidden costs" is a sentence; "button disabled Save" is not.
      const goesOnAsSentence = /^\S+\s+\p{Ll}+(?![\w=-])/u.test(written) && !holdsNoText;
      const isAttribute = isKnown
        ? !goesOnAsSentence && (!parentheses || holdsNoText)
        : (holdsNoText || word.includes('-')) &&
          (nextAttribute !== undefined || /^(?:data|ng|v|x)-/.test(word));
      if (!isAttribute || (name.text === 'script' && ASYNC_CODE.test(written))) continue;
      if (!holdsNoText && nextAttribute === undefined && isInSentence(context, node)) continue;
      const where = span(content.start, content.start + word.length);
      const withValue = isKnown ? `${word}="${word}"` : `${word}=""`;
      yield {
        span: where,
        message: `Outside parentheses an attribute needs a value, so Plim prints "${word}" as text. Write ${withValue}, or put "|" before text.`,
        fixes: parentheses
          ? []
          : [{ title: `Change to ${withValue}`, span: where, text: withValue }],
      };
    }
  },
};

/** Whether a tag stands between backticks, or is of a kind whose text is all that it is for. */
function isInSentence(context: RuleContext, element: ElementNode): boolean {
  const { head, children } = element;
  const isBare = head.attributes.length + head.classes.length === 0;
  const isTextLevel = TEXT_LEVEL.has(head.name.text) || (head.name.text === 'i' && isBare);
  if (isTextLevel && children.length === 0) return true;
  for (let node: PlimNode | undefined = element; node; node = context.plimParentOf(node))
    if (node.kind === 'embedded') return true;
  return false;
}
