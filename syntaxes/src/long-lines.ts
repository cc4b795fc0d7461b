/**
 * Other languages' grammars can take quadratic time on one line, so a very long line (minified
 * code, inlined data) is kept from them. Mako's constructs in it are still highlighted.
 */
import { MAKO_CONSTRUCTS } from './mako';
import { LONG_LINE, re, type Repository } from './rules';

const SKIPPED = 'meta.long-line.mako';

/** An injection that matches the long lines within `scopes` before their own grammar can. */
export function skipLongLines(scopes: string[]): Repository {
  const selector = `L:(${scopes.join(' | ')}) - (${[SKIPPED, ...MAKO_CONSTRUCTS].join(' | ')})`;
  return {
    [selector]: { patterns: [{ name: SKIPPED, begin: re`(?:^|\G)(?=.{${LONG_LINE}})`, end: '$' }] },
  };
}
