/** What is left of a block's output without the things in which libraries may differ unseen. */
import { runInNewContext } from 'node:vm';
import { isTokenNumeric, tokenize, TokenType } from '@csstools/css-tokenizer';
import { parseFragment, type DefaultTreeAdapterTypes } from 'parse5';
import { getCSSLanguageService, TextDocument } from 'vscode-css-languageservice';

const MEANINGFUL_ATTRIBUTES = 'href src alt title colspan rowspan start'.split(' ');
const LAYOUT_TAGS = ['div', 'span', 'figure', 'col', 'colgroup'];
const INLINE_TAGS = 'a b cite code em i img span strong sub sup tt'.split(' ');

/** Tags and words, without classes and wrappers, and with white space as a browser shows it. */
export function pageOf(html: string): string {
  let result = '';
  const add = (name: string, tag: string): void => {
    const shown = LAYOUT_TAGS.includes(name) ? '' : tag;
    result += INLINE_TAGS.includes(name) ? shown : ` ${shown} `;
  };
  const visit = (node: DefaultTreeAdapterTypes.ChildNode, isPreformatted: boolean): void => {
    if ('value' in node) {
      const escaped = node.value.replaceAll('<', '&lt;');
      result += isPreformatted ? escaped.replaceAll('\n', '⏎').replaceAll(' ', '·') : escaped;
    } else if ('tagName' in node) {
      const name = node.tagName;
      const shown = MEANINGFUL_ATTRIBUTES.flatMap((key) =>
        node.attrs.filter((each) => each.name === key && each.value),
      );
      add(name, `<${[name, ...shown.map((each) => `${each.name}=${each.value}`)].join(' ')}>`);
      for (const child of node.childNodes) visit(child, isPreformatted || name === 'pre');
      add(name, `</${name}>`);
    }
  };
  for (const node of parseFragment(html).childNodes) visit(node, false);
  return result
    .replace(/\s+/g, ' ')
    .replace(/(<a [^>]*>) | (<\/a>)/g, '$1$2')
    .replace(/(?<=<pre> )⏎|⏎+(?=(?:<\/code>)? <\/pre>)/g, '')
    .trim();
}

/** The tokens of a style sheet, with one spelling for each colour, number and string. */
export function styleOf(html: string): string {
  const css = withPlainColours(html.replace(/^<style>|<\/style>$/g, ''));
  return tokenize({ css })
    .map((token) => {
      if (token[0] === TokenType.Comment) return '';
      if (token[0] === TokenType.String) return JSON.stringify(token[4].value);
      if (!isTokenNumeric(token)) return token[1];
      const value = Number(token[4].value.toFixed(3));
      return value === 0 ? '0' : value + token[1].replace(/^[-+\d.]+/, '');
    })
    .join('')
    .replace(/\s+/g, ' ')
    .replace(/ ?([{};,>~/]) ?|(:) /g, '$1$2')
    .replaceAll(';}', '}')
    .trim();
}

function withPlainColours(css: string): string {
  const service = getCSSLanguageService();
  const document = TextDocument.create('block.css', 'css', 1, css);
  const colours = service.findDocumentColors(document, service.parseStylesheet(document));
  const edits = colours.map(({ range, color: { red, green, blue, alpha } }) => {
    const channels = [red, green, blue].map((channel) => Math.round(channel * 255 + 1e-6));
    return { range, newText: `rgba(${channels.join()},${alpha})` };
  });
  return TextDocument.applyEdits(document, edits);
}

/** What a script passes to `show`, and the globals that it leaves. */
export function effectOf(html: string): string {
  const shown: unknown[] = [];
  const globals = { show: (...values: unknown[]) => shown.push(values) };
  runInNewContext(html.replace(/^<script>|<\/script>$/g, ''), globals);
  return JSON.stringify([shown, Object.keys(globals)]);
}
