import type { MakoTree } from '../../compiler/mako/tree';
import { remember } from '../../project/memo';

const verdicts = new WeakMap<MakoTree, Map<string, boolean>>();

/** Searches a template's text once, however many of its constructs, or of its users, ask. */
export function textMatches(tree: MakoTree, pattern: RegExp): boolean {
  const known = remember(verdicts, tree, () => new Map<string, boolean>());
  return remember(known, String(pattern), () => pattern.test(tree.text));
}
