/** Where markdown2 reads the text inside a paragraph in another way than CommonMark does. */
import type MarkdownIt from 'markdown-it';
import type { StateInline } from 'markdown-it';

type Markdown = InstanceType<typeof MarkdownIt>;

const ESCAPABLE = '\\`*_{}[]()<>#+-.!&';
/** Up to the closing bracket or the title. Spaces and Mako's expressions are part of it. */
const LOOSE_ADDRESS = /^(?:\$\{[^{}\n]*\}|\$(?!\{)|[^\s()$]| +(?![ "')]))+(?= *(?:\)|\n|$)| +["'])/;
const LONE_BRACKETS = /\[[^[\]]*\](?![[(])/y;
const LONGEST_ADDRESS = 2000;

export function readInlineAsMarkdown2(markdown: Markdown): void {
  markdown.inline.ruler.before('escape', 'plain-backslash', plainBackslash);
  markdown.inline.ruler.before('backticks', 'plain-backticks', plainBackticks);
  markdown.inline.ruler.before('link', 'plain-brackets', plainBrackets);
  allowSpacesInAddresses(markdown);
  allowUnderscoresInWords(markdown);
}

/** A backslash escapes only Markdown's own marks, and breaks no line. */
function plainBackslash(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  return src[pos] === '\\' && !ESCAPABLE.includes(src[pos + 1] ?? ' ') && keep(state, 1, silent);
}

/** Code ends on the line that it starts on, so a fence is text. */
function plainBackticks(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  let end = pos;
  while (src[end] === '`') end++;
  if (end === pos) return false;
  const closer = src.indexOf(src.slice(pos, end), end);
  return (closer < 0 || src.slice(end, closer).includes('\n')) && keep(state, end - pos, silent);
}

/** `[name]` alone is no link, even if the name has an address. */
function plainBrackets(state: StateInline, silent: boolean): boolean {
  LONE_BRACKETS.lastIndex = state.pos;
  return LONE_BRACKETS.test(state.src) && keep(state, 1, silent);
}

function keep(state: StateInline, length: number, silent: boolean): true {
  if (!silent) state.pending += state.src.slice(state.pos, state.pos + length);
  state.pos += length;
  return true;
}

/** `[Home](${url('home', page=1)})`, `[Terms](our terms.pdf)` */
function allowSpacesInAddresses({ helpers }: Markdown): void {
  const { parseLinkDestination } = helpers;
  const withSpaces: typeof parseLinkDestination = (text, start, end) => {
    const rest = text.slice(start, Math.min(end, start + LONGEST_ADDRESS));
    const address = rest.startsWith('<') ? undefined : LOOSE_ADDRESS.exec(rest)?.[0];
    return address && /\$\{| /.test(address)
      ? { ok: true, pos: start + address.length, str: address }
      : parseLinkDestination(text, start, end);
  };
  Object.assign(helpers, { parseLinkDestination: withSpaces });
}

/** `a_b_c` has emphasis. It has in `${…}` too, but there markdown2 only breaks the template. */
function allowUnderscoresInWords({ inline }: Markdown): void {
  inline.State = class extends inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      const isInExpression = this.src.lastIndexOf('${', start) > this.src.lastIndexOf('}', start);
      return super.scanDelims(start, canSplitWord || !isInExpression);
    }
  };
}
