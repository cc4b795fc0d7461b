import { ScanState } from './scan/state';
import { scanTagOpening } from './scan/tag';
import type { Attribute } from './tree';

export type LinkKind = 'inherit' | 'namespace' | 'include';

export interface Link {
  readonly kind: LinkKind;
  readonly file: Attribute;
}

const LINK_OR_COMMENT = /##(?<=^[ \t]*##).*|<%(doc|text|inherit|namespace|include)\b/gm;

/** A template's `file=` attributes, found in a fraction of the time that parsing it takes. */
export function scanLinks(text: string): Link[] {
  const source = new ScanState(text);
  const links: Link[] = [];
  for (let offset = 0; ;) {
    const match = source.match(LINK_OR_COMMENT, offset);
    if (!match) return links;
    const [whole, name] = match;
    offset = match.index + whole.length;
    if (name === 'doc' || name === 'text') {
      offset = Math.max(offset, source.find(`</%${name}>`, offset));
    } else if (name) {
      const tag = scanTagOpening(source, match.index);
      const file = tag?.attributes.find((attribute) => attribute.name.text === 'file');
      if (file) links.push({ kind: name as LinkKind, file });
    }
  }
}
