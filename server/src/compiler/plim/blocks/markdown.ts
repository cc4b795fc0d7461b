/**
 * Compiles Plim's `-md` blocks with markdown-it, made to behave like markdown2, which Plim uses.
 */
import type MarkdownIt from 'markdown-it';
import { createMarkdown } from './markdown-dialect';
import type { LanguageCompiler } from './types';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function loadMarkdown(): LanguageCompiler {
  const markdown = createMarkdown(require('markdown-it') as typeof MarkdownIt);
  // Quotes and addresses stay as written, so that `${row["id"]}` and `[a](${url})` reach Mako.
  markdown.normalizeLink = (url) => url;
  markdown.validateLink = () => true;
  markdown.renderer.rules.text = (tokens, index) =>
    escape(tokens[index]?.content ?? '', /[<>]|&(?!#?\w{1,32};)/g);
  markdown.renderer.rules.code_inline = (tokens, index) =>
    `<code>${escape(tokens[index]?.content ?? '', /[<>&]/g)}</code>`;
  markdown.renderer.rules.code_block = (tokens, index) =>
    `<pre><code>${escape(tokens[index]?.content ?? '', /[<>&]/g)}</code></pre>\n`;
  return (source) => ({ html: markdown.render(source).trim() || '<p></p>' });
}

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => ENTITIES[character] ?? character);
}
