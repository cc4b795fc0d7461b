/** Where markdown2, which Plim uses, reads a text in another way than CommonMark does. */
import type MarkdownIt from 'markdown-it';
import type { StateBlock } from 'markdown-it';

type Markdown = InstanceType<typeof MarkdownIt>;
type BlockRule = (state: StateBlock, line: number, end: number, silent: boolean) => boolean;

const HTML_BLOCK = /^<(div|p|h[1-6]|blockquote|table|[dou]l|form|fieldset|section|aside|figure)\b/;
const ADDRESS_WITH_EXPRESSION = /(?:[^\s()$]|\$\{[^{}\n]*\})+(?=[\s)]|$)/y;

export function createMarkdown(Library: typeof MarkdownIt): Markdown {
  const markdown = new Library('commonmark').disable(['entity', 'fence']);
  const { ruler } = markdown.block;
  const [list] = new Library('zero').enable('list').block.ruler.getRules('');
  if (list) ruler.at('list', stricter(list), { alt: ['paragraph', 'reference', 'blockquote'] });
  ruler.after('heading', 'tight-heading', tightHeading, { alt: ['paragraph'] });
  ruler.before('html_block', 'whole-element', wholeElement());
  allowSpacesInExpressions(markdown);
  return markdown;
}

function lineAt(state: StateBlock, line: number): string {
  return state.getLines(line, line + 1, state.blkIndent, false);
}

/** `1)` starts no list, and only a nested list may follow text without a blank line. */
function stricter(list: BlockRule): BlockRule {
  return (state, line, end, silent) => {
    const interruptsText = silent && state.parentType === 'paragraph' && state.listIndent < 0;
    if (interruptsText || /^\s*\d+\)/.test(lineAt(state, line))) return false;
    return list(state, line, end, silent);
  };
}

/** `#Title`, with no space after the hash. */
function tightHeading(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const written = lineAt(state, line);
  const level = /^#{1,6}(?=[^#\s])/.exec(written)?.[0].length;
  if (!level || silent) return level !== undefined;
  state.line = line + 1;
  state.push('heading_open', `h${level}`, 1);
  const title = state.push('inline', '', 0);
  title.content = written
    .slice(level)
    .replace(/#{1,6}$/, '')
    .trim();
  title.children = [];
  state.push('heading_close', `h${level}`, -1);
  return true;
}

/** An element at the margin is HTML up to its closing tag, past any blank lines. */
function wholeElement(): BlockRule {
  // Without this, each of many unclosed elements would search to the end.
  const neverClosed = new WeakMap<StateBlock, Set<string>>();
  return (state, line, end) => {
    const name = state.level === 0 && HTML_BLOCK.exec(lineAt(state, line))?.[1];
    if (!name || neverClosed.get(state)?.has(name)) return false;
    for (let last = line, depth = 0; last < end; last++) {
      const written = lineAt(state, last);
      depth += written.split(`<${name}`).length - written.split(`</${name}`).length;
      if (depth > 0) continue;
      state.push('html_block', '', 0).content = state.getLines(line, last + 1, 0, true);
      state.line = last + 1;
      return true;
    }
    neverClosed.set(state, (neverClosed.get(state) ?? new Set<string>()).add(name));
    return false;
  };
}

/** `[Home](${url('home', page=1)})` */
function allowSpacesInExpressions({ helpers }: Markdown): void {
  const { parseLinkDestination } = helpers;
  const withExpressions: typeof parseLinkDestination = (text, start, end) => {
    ADDRESS_WITH_EXPRESSION.lastIndex = start;
    const address = ADDRESS_WITH_EXPRESSION.exec(text)?.[0];
    return address?.includes('${') && start + address.length <= end
      ? { ok: true, pos: start + address.length, str: address }
      : parseLinkDestination(text, start, end);
  };
  Object.assign(helpers, { parseLinkDestination: withExpressions });
}
