import { Parser } from 'htmlparser2';
import { cssReferences } from './css-references';
import { nested, type Reference } from './references';

/** The elements on which each attribute names something to load, as opposed to a place to go. */
const LOADING = new Map(
  Object.entries({
    src: ['img', 'source', 'video', 'audio', 'track', 'input'],
    href: ['image', 'use'],
    'xlink:href': ['image', 'use'],
    poster: ['video'],
    background: ['body', 'table', 'td', 'th'],
  }),
);

const SCRIPT_TYPE = /^$|^module$|(java|ecma)script/i;

export interface HtmlReferences {
  references: Reference[];
  hasScripts: boolean;
}

interface Attribute {
  name: string;
  value: string;
  start: number;
  end: number;
}

/** The `src` of a script counts only `withScripts`, so that no file is read in vain. */
export function htmlReferences(html: string, withScripts: boolean): HtmlReferences {
  const found: HtmlReferences = { references: [], hasScripts: false };
  let attributes: Attribute[] = [];
  let styleStart: number | undefined;

  const parser: Parser = new Parser({
    onattribute(name, value) {
      attributes.push({ name, value, start: parser.startIndex, end: parser.endIndex });
    },
    onopentag(element, { rel = '', type = '' }) {
      const isScript = element === 'script' && SCRIPT_TYPE.test(type);
      const isStylesheet = element === 'link' && /\bstylesheet\b/i.test(rel);
      for (const attribute of attributes.splice(0)) {
        const { name, value } = attribute;
        const isUrl =
          (LOADING.get(name)?.includes(element) ?? false) ||
          (name === 'href' && isStylesheet) ||
          (name === 'src' && isScript && withScripts);
        const inside = isUrl ? wholeValue(value) : partsOfValue(name, value);
        if (inside.length > 0) found.references.push(attributeReference(attribute, inside));
        found.hasScripts ||= /^on[a-z]{3,}$/.test(name);
      }
      found.hasScripts ||= isScript;
      if (element === 'style') styleStart = parser.endIndex + 1;
    },
    onclosetag(element) {
      attributes = [];
      if (element !== 'style' || styleStart === undefined) return;
      const [start, end] = [styleStart, Math.max(styleStart, parser.startIndex)];
      const css = html.slice(start, end);
      found.references.push({ start, end, ...nested(css, cssReferences(css)) });
      styleStart = undefined;
    },
  });
  parser.end(html);
  // An element inside an SVG `<style>` is found before the text around it.
  found.references = found.references.filter(
    ({ end }, index, all) => end <= (all[index + 1]?.start ?? end),
  );
  return found;
}

function attributeReference(
  { name, value, start, end }: Attribute,
  inside: Reference[],
): Reference {
  const content = nested(value, inside);
  const escape = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  return {
    start,
    end,
    urls: content.urls,
    write: (urls) => `${name}="${escape(content.write(urls))}"`,
  };
}

function wholeValue(value: string): Reference[] {
  return [plainUrl(value, 0)];
}

function partsOfValue(name: string, value: string): Reference[] {
  if (name === 'style') return cssReferences(value);
  if (name !== 'srcset') return [];
  // Each candidate is a URL, which may hold commas but not end in one, and then its descriptors.
  return [...value.matchAll(/([^\s,](?:\S*[^\s,])?)[^,]*/g)].map(({ 1: url = '', index }) =>
    plainUrl(url, index),
  );
}

function plainUrl(url: string, start: number): Reference {
  return { start, end: start + url.length, urls: [url], write: ([to = url]) => to };
}
