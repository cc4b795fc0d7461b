import { isGuarded } from '../../analysis/guards';
import type { NameOccurrence } from '../../analysis/names/model';
import { perTree } from '../../analysis/python-queries';
import { isCall } from '../../compiler/mako/tags';
import { declaredName, type Clause, type MakoNode, type MakoTree } from '../../compiler/mako/tree';
import { pathTo, walk } from '../../compiler/mako/walk';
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
  *check({ template: { tree }, freeNames, resolver }) {
    const uses = freeNames.get('loop');
    if (!uses || resolver.free('loop').kind !== 'mako') return;
    const places = uses.map((use) => ({ use, path: pathTo(tree, use.start) }));
    const noticed = new Set(
      places.filter(({ path }) => !isInAttribute(path)).flatMap(({ path }) => path),
    );
    const declaring = new Set(
      places
        .filter(({ path }) => !path.slice(0, -1).some(isCallTag))
        .map(({ path }) => topDefOf(path)),
    );
    for (const { use, path } of places) {
      if (use.scope.kind === 'function' || use.scope.kind === 'module') continue;
      const isUndeclared = !declaring.has(topDefOf(path)) && loopsAroundCall(path);
      const reason = reasonAgainst(tree, use, path, noticed) ?? (isUndeclared ? 'call' : undefined);
      if (!reason || isGuarded(tree, use)) continue;
      // Only its members fail; `loop` alone prints as an object.
      const level = tree.text[use.end] === '.' || reason === 'call' ? 'error' : 'warning';
      yield { span: use, message: OUTSIDE[reason], level };
    }
  },
};

function reasonAgainst(
  tree: MakoTree,
  use: NameOccurrence,
  path: readonly (MakoNode | Clause)[],
  noticed: ReadonlySet<MakoNode | Clause>,
): keyof typeof OUTSIDE | undefined {
  const own = path.slice(Math.max(0, path.findLastIndex(isOwnFunction)));
  const loops = own.filter(
    (node) =>
      node.kind === 'control' &&
      node.keyword === 'for' &&
      !node.clauses.slice(0, 1).some(({ header }) => encloses(header, use)),
  );
  if (loops.length > 0) return loops.some((loop) => noticed.has(loop)) ? undefined : 'attribute';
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
  if (node.kind !== 'tag') return false;
  return node.type === 'def' ? !node.parent : node.type === 'block' && !!declaredName(node);
}

function isCallTag(node: MakoNode | Clause): boolean {
  return node.kind === 'tag' && isCall(node);
}

function topDefOf(path: readonly (MakoNode | Clause)[]): MakoNode | Clause | undefined {
  return path.find((node) => node.kind === 'tag' && node.type === 'def' && !node.parent);
}

/** The loop then asks for a stack of loops that its function has not made. */
function loopsAroundCall(path: readonly (MakoNode | Clause)[]): boolean {
  const outside = path.slice(0, Math.max(0, path.findIndex(isCallTag)));
  return (
    !isInAttribute(path) &&
    outside.some((node) => node.kind === 'control' && node.keyword === 'for')
  );
}

function isInAttribute(path: readonly (MakoNode | Clause)[]): boolean {
  return path.at(-1)?.kind === 'tag';
}
