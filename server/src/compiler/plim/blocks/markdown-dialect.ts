/** Where markdown2, which Plim uses, reads a text in another way than CommonMark does. */
import type MarkdownIt from 'markdown-it';
import type { StateBlock } from 'markdown-it';
import { readInlineAsMarkdown2 } from './markdown-inline';
import { isInList, list } from './markdown-lists';

type Markdown = InstanceType<typeof MarkdownIt>;
type BlockRule = (state: StateBlock, line: number, end: number, silent: boolean) => boolean;

const BLOCK_TAGS = `address article aside blockquote canvas div dl fieldset figcaption figure footer
  form h[1-6] header hgroup iframe main math nav noscript ol p pre script section style table ul video`;
const HTML_BLOCK = new RegExp(`^<(${BLOCK_TAGS.replace(/\s+/g, '|')})\\b`);
const LONE_HTML = /^ {0,3}<(?:!--|hr\b)/;
const DEFINITION = /^ {0,3}\[[^\]]+\]: *\S+(?: +["'(].*)? *$/;
const UNDERLINE = /^(?:=+|--+) *$/;

export function createMarkdown(Library: typeof MarkdownIt): Markdown {
  const markdown = new Library('commonmark').disable(['entity', 'fence']);
  const { ruler } = markdown.block;
  const original = (name: string): BlockRule =>
    new Library('zero', { html: true }).enable(name).block.ruler.getRules('')[0] as BlockRule;
  const endsText = { alt: ['paragraph'] };
  ruler.at('list', list, { alt: ['paragraph', 'reference', 'blockquote'] });
  ruler.at('reference', evenAfterText(original('reference')), endsText);
  ruler.at('html_block', onlyIf(LONE_HTML, original('html_block')));
  ruler.at('lheading', underlinedHeading, endsText);
  ruler.after('heading', 'tight-heading', tightHeading, endsText);
  ruler.before('html_block', 'whole-element', wholeElement(), endsText);
  readInlineAsMarkdown2(markdown);
  return markdown;
}

function lineAt(state: StateBlock, line: number): string {
  return state.getLines(line, line + 1, state.blkIndent, false);
}

function onlyIf(start: RegExp, rule: BlockRule): BlockRule {
  return (state, line, ...rest) => start.test(lineAt(state, line)) && rule(state, line, ...rest);
}

/** `[name]: address` needs no blank line above it. */
function evenAfterText(reference: BlockRule): BlockRule {
  return (state, line, end, silent) =>
    silent ? DEFINITION.test(lineAt(state, line)) : reference(state, line, end, false);
}

/** The title is one line, whatever stands above it. */
function underlinedHeading(state: StateBlock, line: number, end: number, silent: boolean): boolean {
  const underline = line + 1 < end ? lineAt(state, line + 1) : '';
  if (!UNDERLINE.test(underline)) return false;
  if (silent) return true;
  pushHeading(state, underline.startsWith('=') ? 1 : 2, lineAt(state, line));
  state.line = line + 2;
  return true;
}

/** `#Title`, with no space after the hash. */
function tightHeading(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const written = lineAt(state, line);
  const level = /^#{1,6}(?=[^#\s])/.exec(written)?.[0].length;
  if (!level || silent) return level !== undefined;
  pushHeading(state, level, written.slice(level).replace(/#{1,6}$/, ''));
  state.line = line + 1;
  return true;
}

function pushHeading(state: StateBlock, level: number, text: string): void {
  state.push('heading_open', `h${level}`, 1);
  const title = state.push('inline', '', 0);
  title.content = text.trim();
  title.children = [];
  state.push('heading_close', `h${level}`, -1);
}

/** An element at the margin is HTML up to its closing tag, past any blank lines. */
function wholeElement(): BlockRule {
  // Without this, each of many unclosed elements would search to the end.
  const neverClosed = new WeakMap<StateBlock, Set<string>>();
  return (state, line, end, silent) => {
    const name = !isInList(state) && HTML_BLOCK.exec(lineAt(state, line))?.[1];
    if (!name || neverClosed.get(state)?.has(name)) return false;
    for (let last = line, depth = 0; last < end; last++) {
      const written = lineAt(state, last);
      depth += written.split(`<${name}`).length - written.split(`</${name}`).length;
      if (depth > 0) continue;
      if (silent) return true;
      state.push('html_block', '', 0).content = state.getLines(line, last + 1, 0, true);
      state.line = last + 1;
      return true;
    }
    neverClosed.set(state, (neverClosed.get(state) ?? new Set<string>()).add(name));
    return false;
  };
}
