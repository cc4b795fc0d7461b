import { PageMarkup } from '../../../../server/src/protocol/render';
import type { Theme } from './messages';

/** The colours are translucent, or come with their own background, to suit any page. */
const MARKS = `
  ${PageMarkup.placeholderElement} {
    border-radius: 3px;
    background: rgb(128 128 128 / 0.16);
    text-decoration: underline dotted rgb(128 128 128) 1px;
    text-underline-offset: 0.2em;
    box-decoration-break: clone;
  }
  ${PageMarkup.failureElement} {
    padding: 1px 5px;
    border-radius: 3px;
    background: #b3261e;
    color: #fff;
    font: 12px/1.4 system-ui, sans-serif;
    cursor: pointer;
  }
  [${PageMarkup.failureInside}] {
    outline: 2px dashed #e5484d;
  }
  ${PageMarkup.headingElement} {
    display: block;
    clear: both;
    margin: 24px 0 10px;
    padding-bottom: 4px;
    border-bottom: 1px solid rgb(128 128 128 / 0.4);
    font: 600 12px/1.5 ui-monospace, monospace;
    opacity: 0.8;
  }
  ${PageMarkup.headingElement}:first-child {
    margin-top: 0;
  }`;

const SETS_COLOURS = `style, link, [bgcolor], [color], body[text],
  [style*='color' i], [style*='background' i]`;

export const CURSOR_MARK = `
  outline: 2px solid var(--mako-focus) !important;
  outline-offset: 1px !important;`;

/** A page that sets no colours takes the editor's. One that does is shown on white, as in a browser. */
export function appearance(theme: Theme): string {
  const variables = `:root { --mako-focus: ${theme.focus}; }`;
  if (document.querySelector(SETS_COLOURS)) return variables + MARKS;
  return `${variables}${MARKS}
    :root {
      color-scheme: ${theme.scheme};
      background: ${theme.background};
      color: ${theme.foreground};
      font: 14px/1.5 ${theme.font};
    }
    body { margin: 16px 20px; }
    :any-link { color: ${theme.link}; }`;
}
