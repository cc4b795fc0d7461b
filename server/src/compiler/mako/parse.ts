import { TreeBuilder } from './build';
import { checkDeclarations } from './check/declarations';
import { checkStatements } from './check/statements';
import { pair } from './pair';
import { scan } from './scan/scan';
import { Source } from './scan/source';
import type { MakoTree } from './tree';

export interface MakoOptions {
  /** Whether `loop` is Mako's own name. By default it is. */
  readonly enableLoop?: boolean;
  /** Tags that the application adds to Mako. They take any attributes. */
  readonly customTags?: readonly string[];
  /** For generated text: the next offset that a broken expression cannot have been meant to pass. */
  readonly nextMarkup?: (offset: number) => number;
}

/** Never throws. The tree's problems are every reason for which Mako would refuse to compile it. */
export function parseMako(text: string, options: MakoOptions = {}): MakoTree {
  const { enableLoop = true, nextMarkup, customTags } = options;
  const source = new Source(text, nextMarkup, customTags);
  const { problems } = source;
  const builder = new TreeBuilder(problems);
  let isChecked = false;
  const tree: MakoTree = {
    kind: 'template',
    start: 0,
    end: text.length,
    text,
    children: builder.nodes(pair(source, scan(source))),
    tags: builder.tags,
    // The checks wait until someone asks, which a completion or a hover never does.
    get problems() {
      if (isChecked) return problems.all;
      isChecked = true;
      checkDeclarations(tree, problems);
      checkStatements(tree, enableLoop, problems);
      return problems.all.sort((a, b) => a.span.start - b.span.start);
    },
  };
  return tree;
}
