import { distinct } from '../../util/lists';
import { discoveredAt, type Framework } from './framework';

const KEYWORD = /^[ \t]+__keyword__ *= *["'](\w+)["']/m;
const USES_PARSE_TREE = /mako\.parsetree|from mako import .*\bparsetree/;

/** A subclass of Mako's `Tag` registers itself under its `__keyword__`. */
export const customTags: Framework = {
  clue: /__keyword__/,
  discover(codebase) {
    const sources = codebase.sources(KEYWORD, USES_PARSE_TREE);
    const [first] = sources;
    if (!first) return {};
    const names = sources.flatMap(({ text }) =>
      [...text.matchAll(new RegExp(KEYWORD, 'gm'))].flatMap(([, name]) => name ?? []),
    );
    const origin = discoveredAt('a subclass of Tag', first.locate(KEYWORD));
    return { layers: [{ options: { customTags: distinct(names) }, origin }] };
  },
};
