import type MarkdownIt from 'markdown-it';
import type { StateBlock } from 'markdown-it';
import type { LanguageCompiler } from './types';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** CommonMark, adjusted where templates rely on the ways of markdown2, which Plim uses. */
export function loadMarkdown(): LanguageCompiler {
  const Markdown = require('markdown-it') as typeof MarkdownIt;
  const markdown = new Markdown('commonmark').disable('entity');
  // Quotes and addresses stay as written, so that `${row["id"]}` and `[a](${url})` reach Mako.
  markdown.normalizeLink = (url) => url;
  markdown.validateLink = () => true;
  markdown.renderer.rules.text = (tokens, index) =>
    escape(tokens[index]?.content ?? '', /[<>]|&(?!#?\w{1,32};)/g);
  markdown.renderer.rules.code_inline = (tokens, index) =>
    `<code>${escape(tokens[index]?.content ?? '', /[<>&]/g)}</code>`;
  markdown.block.ruler.after('heading', 'tight-heading', tightHeading, { alt: ['paragraph'] });
  return (source) => ({ result: { html: markdown.render(source).trim() || '<p></p>' } });
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => ENTITIES[character] ?? character);
}

/** `#Title`, with no space after the hash. */
function tightHeading(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const written = state.getLines(line, line + 1, state.blkIndent, false);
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
