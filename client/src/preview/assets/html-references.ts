/** Finds the URLs of the files that a rendered page loads. */
import {
  attributesOf,
  outlineHtml,
  type OutputAttribute,
} from '../../../../server/src/protocol/html-outline';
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

/** The `src` of a script counts only if `withScripts` is set, so that no file is read in vain. */
export function htmlReferences(html: string, withScripts: boolean): HtmlReferences {
  const found: HtmlReferences = { references: [], hasScripts: false };
  outlineHtml(html, (region) => {
    const element = region.element?.name ?? '';
    if (region.kind === 'text') {
      if (element !== 'style') return;
      const { start, end } = region;
      const css = html.slice(start, end);
      found.references.push({ start, end, ...nested(css, cssReferences(css)) });
      return;
    }
    const attributes = attributesOf(region.token, html);
    const valueOf = (wanted: string) => attributes.find(({ name }) => name === wanted)?.value ?? '';
    const isScript = element === 'script' && SCRIPT_TYPE.test(valueOf('type'));
    const isStylesheet = element === 'link' && /\bstylesheet\b/i.test(valueOf('rel'));
    for (const attribute of attributes) {
      const { name, value } = attribute;
      const isUrl =
        (LOADING.get(name)?.includes(element) ?? false) ||
        (name === 'href' && isStylesheet) ||
        (name === 'src' && isScript && withScripts);
      const inside = isUrl ? [plainUrl(value, 0)] : partsOfValue(name, value);
      if (inside.length > 0) found.references.push(attributeReference(attribute, inside));
      found.hasScripts ||= /^on[a-z]{3,}$/.test(name);
    }
    found.hasScripts ||= isScript;
  });
  return found;
}

function attributeReference(
  { name, value, start, end }: OutputAttribute,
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
