import type picomatch from 'picomatch';
import { matchesAtStart } from '../../util/bounded-regexp/match';

/** JavaScript's engine is far quicker on an everyday glob, but each wildcard multiplies its worst time. */
const MOST_PLAIN_WILDCARDS = 3;

/** Tells whether a relative path fits a glob. */
export function globMatcher(glob: string): (path: string) => boolean {
  const compile = require('picomatch') as typeof picomatch;
  const options = { dot: true };
  // A `/**` at the end never fails, so it costs nothing.
  const wildcards = glob.replace(/\/\*\*$/, '').match(/\*+|\{/g)?.length ?? 0;
  if (wildcards <= MOST_PLAIN_WILDCARDS && !/[(+]/.test(glob)) {
    const isMatch = compile(glob, options);
    return (path) => isMatch(path);
  }
  const pattern = compile.makeRe(glob, options);
  return (path) => path === glob || matchesAtStart(pattern, path) === true;
}
