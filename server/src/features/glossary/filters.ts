import { glossary } from './entry';

const FILTERS = glossary<string>({
  h: 'Escapes `&`, `<`, `>` and both quotes for HTML. `Markup` stays as it is, unless an earlier filter, such as the default `str`, has made it a plain string.',
  x: 'Escapes `&`, `<`, `>` and both quotes for XML, even in `Markup`. It takes only a string.',
  u: 'Escapes a string for a URL query, as UTF-8. A space becomes `+`, and `/` becomes `%2F`.',
  trim: 'Removes the white space at both ends of a string.',
  entity: 'Replaces each character that has a named HTML entity: `é` becomes `&eacute;`.',
  str: 'Turns the value into a string. It is the default filter, unless the lookup sets others.',
  unicode: 'The name that `str` had in Python 2. It does the same.',
  decode:
    'Written as `decode.utf8`, or with another encoding. Decodes bytes, and turns any other value into a string.',
  n: "Turns off the default filters and the page's `expression_filter` for this expression, wherever in the list it stands. In `expression_filter`, it turns off the default filters.",
});

/** `name` may be `decode.utf8` and the like. */
export function filterSummary(name: string): string | undefined {
  return FILTERS.get(name.replace(/\..*/, ''));
}
