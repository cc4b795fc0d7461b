import { isGuarded } from '../../analysis/guards';
import type { NameOccurrence } from '../../analysis/names/model';
import { perTree } from '../../analysis/python-queries';
import { Template } from '../../analysis/template';
import { mentionsLoop } from '../../compiler/mako/names/node-names';
import { isTopLevel } from '../../compiler/mako/names/outline';
import { isCall } from '../../compiler/mako/tags';
import type { Clause, MakoNode, MakoTree } from '../../compiler/mako/tree';
import { pathTo, walk } from '../../compiler/mako/walk';
import { remember } from '../../util/memo';
import { encloses } from '../../util/span';
import type { Rule } from '../rule';

const OUTSIDE = {
  body: '"loop" exists only inside a "for" control line. Move this into one.',
  def: '"loop" exists only inside a "for" control line of the same def or block. Pass what is needed as an argument.',
  attribute:
    'Mako sets up "loop" only if the loop uses it outside the attributes of a tag. Assign the value to a variable first.',
  call: 'Mako sets up "loop" only if it is used outside the content of a call too. Assign the value to a variable first.',
};

export const loopOutsideFor: Rule = {
  code: 'loop-outside-for',
  level: 'error',
  summary: '"loop" is used where no for loop provides it.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check({ template, freeNames, resolver }) {
    const { tree } = template;
    const uses = freeNames.get('loop');
    if (!uses || resolver.free('loop').kind !== 'mako') return;
    const verdicts = new Map<MakoNode | Clause, boolean>();
    const setsUpLoop = (loop: MakoNode | Clause) =>
      remember(verdicts, loop, () => mentionsLoop(loop));
    for (const use of uses) {
      if (use.scope.kind === 'function' || use.scope.kind === 'module') continue;
      const path = pathTo(tree, use.start);
      const reason =
        reasonAgainst(tree, use, path, setsUpLoop) ??
        (lacksLoopStack(template, path) ? 'call' : undefined);
      if (!reason || isGuarded(tree, use)) continue;
      // Only a member of `loop` raises an error; a bare `loop` prints as an object.
      const level = template.memberOn(use) || reason === 'call' ? 'error' : 'warning';
      yield { span: use, message: OUTSIDE[reason], level };
    }
  },
};

function reasonAgainst(
  tree: MakoTree,
  use: NameOccurrence,
  path: readonly (MakoNode | Clause)[],
  setsUpLoop: (loop: MakoNode | Clause) => boolean,
): keyof typeof OUTSIDE | undefined {
  const own = path.slice(Math.max(0, path.findLastIndex(isOwnFunction)));
  const loops = own.filter(
    (node) =>
      node.kind === 'control' &&
      node.keyword === 'for' &&
      !node.clauses.slice(0, 1).some(({ header }) => encloses(header, use)),
  );
  if (loops.length > 0) return loops.some(setsUpLoop) ? undefined : 'attribute';
  // A nested def shares the `loop` of the def around it, from whose loops it may be called.
  const isNested = own.some((node) => node.kind === 'tag' && node.type === 'def' && node.parent);
  if (isNested && hasLoop(tree)) return undefined;
  return own.some(isOwnFunction) ? 'def' : 'body';
}

const hasLoop = perTree((tree) => {
  let found = false;
  walk(tree, (node) => !(found ||= node.kind === 'control' && node.keyword === 'for'));
  return found;
});

function isOwnFunction(node: MakoNode | Clause): boolean {
  return node.kind === 'tag' && isTopLevel(node);
}

/** A `% for` around a call tag needs a stack of loops, which Mako makes only where it fetches `loop`. */
function lacksLoopStack(
  { functionScopes }: Template,
  path: readonly (MakoNode | Clause)[],
): boolean {
  const callIndex = path.findIndex((node) => node.kind === 'tag' && isCall(node));
  const outside = path.slice(0, Math.max(0, callIndex));
  const isInLoop = outside.some((node) => node.kind === 'control' && node.keyword === 'for');
  if (!isInLoop || path.at(-1)?.kind === 'tag') return false;
  return !functionScopes.of(outside.findLast((node) => node.kind === 'tag')).fetches('loop');
}
