import { VOID_TAGS } from '../../../compiler/plim/vocabulary';
import { span } from '../../../compiler/span';
import type { Rule } from '../../rule';
import { isBooleanAttribute } from '../../support/html';

const FIRST_WORD = /^([a-z][\w-]*)(?:$|\s+([\w-]+=\S)?)/;
const ASYNC_CODE = /^async\s+(?:function\b|\(|\w+\s*=>)/;

export const attributeAsText: Rule = {
  code: 'attribute-as-text',
  level: 'warning',
  summary: 'An attribute without a value becomes the text of its tag.',
  offsets: 'source',
  language: 'plim',
  *check({ template: { text }, plimNodes }) {
    for (const node of plimNodes) {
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
      const where = span(content.start, content.start + word.length);
      const withValue = isKnown ? `${word}="${word}"` : `${word}=""`;
      yield {
        span: where,
        message: `Outside parentheses an attribute needs a value, so Plim prints "${word}" as text. Write ${withValue}, or put "|" before text.`,
        fixes: parentheses
          ? []
          : [
              {
                title: `Change to ${withValue}`,
                span: where,
                text: withValue,
                safe: isKnown && holdsNoText,
              },
            ],
      };
    }
  },
};
