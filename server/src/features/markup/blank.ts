/** A template's text without its Mako. Every character stays at its offset. */
import type { Template } from '../../analysis/template';
import { walk } from '../../compiler/mako/walk';
import type { Span } from '../../util/span';
import { remember } from '../../util/memo';

const blanked = new WeakMap<Template, string>();

/** For a Mako template. */
export function blankedText(template: Template): string {
  return remember(blanked, template, () => blank(template));
}

function blank({ text, tree }: Template): string {
  let result = '';
  const padTo = (offset: number): void => {
    const length = offset - result.length;
    if (length > 0) result += (text[offset - 1] === '\n' ? '\n' : '').padStart(length);
  };
  walk(tree, ({ kind, start, end }) => {
    if (kind !== 'text' && kind !== 'expression') return;
    padTo(start);
    result += kind === 'text' ? text.slice(start, end) : standIn(text, start, end);
  });
  padTo(text.length);
  return result;
}

/** For a stretch of Plim that is passed on to Mako as it is. */
export function blankedSpan({ text }: Template, { start, end }: Span): string {
  return text
    .slice(start, end)
    .replace(/\$\{[^}\r\n]*\}?|^[ \t]*(?:%|##).*/gm, (mako, at: number) =>
      mako.startsWith('$')
        ? standIn(text, start + at, start + at + mako.length)
        : ' '.repeat(mako.length),
    );
}

/** A word, which fits as a name or a value. Alone at a line's end, it may be whole declarations. */
function standIn(text: string, start: number, end: number): string {
  const isAlone = /\s/.test(text.charAt(start - 1)) && /[\r\n]/.test(text.charAt(end));
  return (isAlone ? ' ' : '_').repeat(end - start);
}
