/** Finds the URLs of the files that a stylesheet loads. */
import { tokenizer, TokenType } from '@csstools/css-tokenizer';
import type { Reference } from './references';

/** The functions whose string arguments are URLs. */
const TAKES_URLS = /^(url|(-webkit-)?image-set)$/i;

export function cssReferences(css: string): Reference[] {
  const references: Reference[] = [];
  if (!/url\(|image-set\(|@import/i.test(css)) return references;
  const tokens = tokenizer({ css });
  const functions: string[] = [];
  let followsImport = false;
  while (!tokens.endOfFile()) {
    const [type, , start, last, data] = tokens.nextToken();
    const add = (url: string, write: (quoted: string) => string): void => {
      references.push({
        start,
        end: last + 1,
        urls: [url],
        write: ([to = url]) => write(quote(to)),
      });
    };
    if (type === TokenType.Whitespace || type === TokenType.Comment) continue;
    if (type === TokenType.URL) add(data.value, (quoted) => `url(${quoted})`);
    else if (type === TokenType.Function) functions.push(data.value);
    else if (type === TokenType.OpenParen) functions.push('');
    else if (type === TokenType.CloseParen) functions.pop();
    else if (
      type === TokenType.String &&
      (followsImport || TAKES_URLS.test(functions.at(-1) ?? ''))
    ) {
      add(data.value, (quoted) => quoted);
    }
    followsImport = type === TokenType.AtKeyword && data.value.toLowerCase() === 'import';
  }
  return references;
}

/** Writes a CSS string. `<` is escaped too, since the text may be inside a `<style>` element. */
function quote(url: string): string {
  return `"${url.replace(/["\\<\n\r\f]/g, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;
}
