import { branches, isGuarded, type ConditionTest } from '../../analysis/guards';
import type { Binding, NameOccurrence } from '../../analysis/names/model';
import { contains, isCallOf, isDeclaredOuter } from '../../analysis/python-queries';
import { surroundingsOf } from '../../analysis/surroundings';
import type { MakoTree } from '../../compiler/mako/tree';
import type { PythonNode } from '../../compiler/python/ast';
import { rootsOf } from '../../compiler/python/fragment';
import { encloses, shift, type Span } from '../../util/span';
import type { Rule } from '../rule';

const ASSIGNED = new Set<Binding['kind']>(['variable', 'python-import', 'function', 'class']);
const OWN_FUNCTION = new Set(['body', 'def', 'block', 'call', 'function']);
const TESTS_EXISTENCE: ConditionTest = (condition) =>
  contains(
    condition,
    (node) => isCallOf(node, 'locals', 'vars', 'dir') && node.arguments.length === 0,
  );

export const readBeforeAssignment: Rule = {
  code: 'read-before-assignment',
  level: 'error',
  summary: 'A name is read before the same def or body assigns it.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check({ template: { tree, names } }) {
    for (const binding of names.bindings) {
      if (!ASSIGNED.has(binding.kind) || !OWN_FUNCTION.has(binding.scope.kind)) continue;
      const isGiven =
        binding.name.text === 'pageargs' && /^(?:body|block)$/.test(binding.scope.kind);
      if (isGiven) continue;
      const read = earlyRead(tree, binding);
      if (!read || isGuarded(tree, read, TESTS_EXISTENCE)) continue;
      if (isDeclaredOuter(tree, read.text)) continue;
      const where = binding.scope.kind === 'body' ? 'template' : binding.scope.kind;
      yield {
        span: read,
        message: `"${read.text}" has no value yet: this ${where} assigns it, which hides any "${read.text}" from outside. Assign it first, or give the new value another name.`,
      };
    }
  },
};

/** The first read, if no assignment can have run before it. */
function earlyRead(tree: MakoTree, { occurrences, scope }: Binding): NameOccurrence | undefined {
  const own = occurrences.filter((each) => each.scope === scope);
  const index = own.findIndex(({ use }) => use === 'read' || use === 'update');
  const read = own[index];
  if (!read || (scope.tag && read.start < scope.tag.opening.end)) return undefined;
  if (own.slice(0, index).some((write) => !isComputedFrom(write, read))) return undefined;
  // A `:=` can run before text to its left, and an assignment before a later round of its loop.
  const { fragment } = surroundingsOf(tree, read);
  const isWalrus = (node: PythonNode) => node.kind === 'assignment' && node.operator === ':=';
  if (fragment && rootsOf(fragment.syntax).some((root) => contains(root, isWalrus)))
    return undefined;
  const loop = outermostLoop(tree, read, scope);
  const isSetInEarlierRound = own.some(
    (write, at) =>
      write.use === 'write' &&
      loop !== undefined &&
      encloses(loop, write) &&
      !(isComputedFrom(write, own[at + 1]) && !mayBranch(write)),
  );
  return isSetInEarlierRound ? undefined : read;
}

/** Whether an assignment's value contains the read, as in `x = x + 1` and `% for x in x:`. */
function isComputedFrom({ value, clause }: NameOccurrence, read?: NameOccurrence): boolean {
  if (!read) return false;
  if (value) return encloses(shift(value.node, value.base), read);
  return clause?.keyword.text === 'for' && encloses(clause.header, read);
}

/**
 * Whether the assigned value may skip a read, as `x = 0 if first else x + 1` does the first time.
 */
function mayBranch({ value }: NameOccurrence): boolean {
  return (
    value !== undefined &&
    contains(value.node, (node) => branches(node) || node.kind === 'comprehension')
  );
}

function outermostLoop(tree: MakoTree, read: Span, scope: Span): Span | undefined {
  const { mako, python, fragment } = surroundingsOf(tree, read);
  const loops: Span[] = [
    ...mako.filter((node) => node.kind === 'control' && /^(?:for|while)$/.test(node.keyword)),
    ...python
      .filter(
        (node) => node.kind === 'for' || (node.kind === 'other' && node.construct === 'while'),
      )
      .map((node) => shift(node, fragment?.start ?? 0)),
  ];
  return loops.find((loop) => loop.start >= scope.start);
}
