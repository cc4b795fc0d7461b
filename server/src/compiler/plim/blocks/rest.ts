/** Compiles `-rest` blocks of reStructuredText to HTML like that of Docutils, which Plim uses. */
import type * as Rst from 'rst-compiler';
import type { LanguageCompiler } from './types';

const QUIET = { disableWarnings: true, disableErrors: true };
const TITLED = ['rubric', 'sidebar', 'topic'];
const QUOTATIONS = ['epigraph', 'highlights', 'pull-quote'];
const ADMONITION_TITLES: Partial<Record<string, string>> = {
  attention: 'Attention!',
  caution: 'Caution!',
  danger: '!DANGER!',
};

/** As in Docutils, compiling never fails: an error message goes into the page instead. */
export function loadRest(): LanguageCompiler {
  const rst = require('rst-compiler') as typeof Rst;
  return (source) => {
    const body = promoteTitles(corrected(likeDocutils(toHtml(rst, source))));
    return { html: `<div class="document">\n${body}</div>` };
  };
}

function toHtml(rst: typeof Rst, source: string): string {
  const compiler = new rst.RstToHtmlCompiler();
  addDirectives(compiler);
  try {
    const parsed = compiler.parse(source, {
      ...QUIET,
      directivesWithInitContent: [...TITLED],
      inputIndentSize: indentSizeOf(source),
      parseFirstFieldListAsDocumentMeta: false,
    });
    compiler.useDirectiveGenerator({
      directives: [
        ...new Set(parsed.root.findAllChildren('Directive').map(({ directive }) => directive)),
      ].filter((name) => !compiler.directiveGenerators.has(name)),
      generate: (state, { directive }) =>
        state.writeLine(errorHtml(`Unknown directive "${directive}".`)),
    });
    return compiler.compile(parsed, QUIET, { ...QUIET, outputIndentSize: 0 }).body;
  } catch (error) {
    const [message = ''] = (error as Error).message.split('\n');
    return `${errorHtml(message)}\n<pre class="literal-block">${escape(source)}</pre>\n`;
  }
}

/** Adds the Docutils directives that the library lacks, or wrongly writes as headings. */
function addDirectives(compiler: Rst.RstToHtmlCompiler): void {
  compiler.directiveGenerators.delete('rubric');
  compiler.useDirectiveGenerator({
    directives: [...TITLED, ...QUOTATIONS],
    generate(state, { directive, initContentText, children }) {
      const title = escape(initContentText);
      if (directive === 'rubric') {
        state.writeLine(`<p class="rubric">${title}</p>`);
        return;
      }
      const tag = TITLED.includes(directive) ? 'div' : 'blockquote';
      state.writeLine(`<${tag} class="${directive}">`);
      if (tag === 'div') state.writeLine(`<p class="${directive}-title">${title}</p>`);
      state.visitNodes(children);
      state.writeLine(`</${tag}>`);
    },
  });
}

/** The library has to be told how far quotations and definitions are indented. */
function indentSizeOf(source: string): number {
  return /^(?![-*+] |\d+[.)] |\.\. )\S.*(?<!::)\n+( +)\S/m.exec(source)?.[1]?.length ?? 4;
}

function errorHtml(message: string): string {
  return `<div class="system-message"><p>${escape(message)}</p></div>`;
}

function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/**
 * Keeps apostrophes unescaped, for `${_('text')}`, and uses Docutils' markup so its CSS applies.
 */
function likeDocutils(html: string): string {
  return html
    .replaceAll('&apos;', "'")
    .replaceAll('<!-- :: -->\n\n', '')
    .replace(/(<(?:p|h\d|li|t[dh]|d[td])(?: [^<>]*)?>)\n/g, '$1')
    .replace(/\n(<\/(?:p|h\d|li|t[dh]|d[td])>)/g, '$1')
    .replace(/(<(li|td|th|dd)(?: [^<>]*)?>)<p>((?:(?!<\/?p>)[^])*)<\/p>(?=<\/\2>)/g, '$1$3')
    .replace(/<span class="literal">([^<]*)<\/span>/g, '<tt class="docutils literal">$1</tt>')
    .replace(
      /<div class="admonition ([a-z])([a-z]+)">\n(?!<p class=)/g,
      (tag, first: string, rest: string) => {
        const title = ADMONITION_TITLES[first + rest] ?? first.toUpperCase() + rest;
        return `${tag}<p class="admonition-title">${title}</p>\n`;
      },
    )
    .replaceAll('<table>', '<table border="1" class="docutils">');
}

/** Corrects the library's HTML where it would look different from that of Docutils. */
function corrected(html: string): string {
  return (
    html
      // The text above a nested list is no paragraph, and nor is all of a quotation.
      .replace(/<li><p>((?:(?!<\/?p>)[^])*)<\/p>(?=\s*<[ou]l\b)/g, '<li>$1')
      .replace(/(<blockquote[^<>]*>)\s*<p>((?:(?!<\/?p>)[^])*)<\/p>\s*(?=<\/blockquote>)/g, '$1$2')
      // The library takes a wider indentation for two quotations.
      .replace(
        /<blockquote>\s*(<blockquote>(?:(?!<\/?blockquote)[^])*<\/blockquote>)\s*<\/blockquote>/g,
        '$1',
      )
      // The punctuation after an address is no part of it.
      .replace(/<a href="([^"]*)([.,;:!?])">\1\2<\/a>/g, '<a href="$1">$1</a>$2')
      .replace(
        /<footer>\s*<cite>\s*&mdash; ([^]*?)\s*<\/cite>\s*<\/footer>/g,
        '<p class="attribution">&mdash;$1</p>',
      )
      .replace(/<ol([^<>]*)>(\s*)<li value="(\d+)"/g, '<ol$1 start="$3">$2<li')
      .replace(/<img (?![^<>]*\balt=)(?=[^<>]*?\bsrc=("[^"]*"))/g, '<img alt=$1 ')
      .replaceAll(' <span class="classifier">', ' : <span class="classifier">')
  );
}

/** A lone first heading is the document's title, and sections start from `h1` again below it. */
function promoteTitles(html: string): string {
  const isLone = (level: number) => html.split(`<h${level}`).length === 2;
  if (!html.startsWith('<h1') || !isLone(1)) return html;
  const titles = isLone(2) && html.includes('</h1>\n\n<h2') ? ['title', 'subtitle'] : ['title'];
  return html.replace(/<(\/?)h([1-6])/g, (tag, slash: string, digit: string) => {
    const role = titles[Number(digit) - 1];
    if (role) return slash ? tag : `${tag} class="${role}"`;
    return `<${slash}h${Number(digit) - titles.length}`;
  });
}
