/** Decides whether a span of a template can move into a top-level def, and with which arguments. */
import { isWrite } from '../../analysis/names/look-up';
import type { Binding, NameOccurrence, Occurrence } from '../../analysis/names/model';
import { lastWordOf } from '../../analysis/python-queries';
import type { Template } from '../../analysis/template';
import { declaredName, type Clause, type MakoNode, type MakoTree } from '../../compiler/mako/tree';
import { pathTo, walk } from '../../compiler/mako/walk';
import { walkOwnScope } from '../../compiler/python/walk';
import { encloses, type Span } from '../../util/span';

/** These tags apply to the whole template, so they cannot move into a def. */
const TEMPLATE_LEVEL_TAGS = new Set(['page', 'inherit', 'namespace']);
/** These names mean something else in another def, and cannot be passed to it. */
const SCOPE_DEPENDENT_NAMES = new Set(['caller', 'locals', 'vars']);
/** Checking a variable compares each of its uses with every other, so one with more is not moved. */
const MAX_USES = 300;

/** The arguments for the new def, in order of use. Undefined if the span cannot be moved. */
export function argumentsToMove(template: Template, moved: Span): string[] | undefined {
  const { tree, names } = template;
  const around = pathTo(tree, moved.start).filter((node) => !encloses(moved, node));
  if (around.some((node) => node.kind === 'tag' && node.type === 'namespace')) return undefined;
  const words = names.occurrences.filter((each) => encloses(moved, each));
  if (words.some(readsCallerFromContext) || holdsFixedNode(tree, moved)) return undefined;
  const inside = words.filter((each) => each.role === 'name');
  if (isInBody(around) && wouldLeakLocals(template, moved, inside)) return undefined;
  const needed = new Set<string>();
  const checked = new Set<Binding>();
  for (const { text, binding, start } of inside) {
    if (!binding) {
      if (SCOPE_DEPENDENT_NAMES.has(text)) return undefined;
      const isOuterLoop = text === 'loop' && !hasLoopWithin(tree, start, moved);
      if (isOuterLoop || text === 'pageargs') needed.add(text);
    } else if (!checked.has(binding) && isLocal(binding, moved)) {
      checked.add(binding);
      const need = needOf(tree, binding, moved);
      if (need === 'stay') return undefined;
      if (need === 'pass') needed.add(text);
    }
  }
  // A def cannot both take `loop` as an argument and have a loop, and `loop.parent` would be lost.
  const hasOwnLoop = inside.some(
    ({ text, start }) => text === 'loop' && hasLoopWithin(tree, start, moved),
  );
  const reachesOut =
    needed.has('loop') || words.some((each) => memberOf('loop', each) === 'parent');
  return hasOwnLoop && reachesOut && around.some(isLoop) ? undefined : [...needed];
}

function readsCallerFromContext(word: Occurrence): boolean {
  if (word.role === 'context-key') return word.text === 'caller';
  return memberOf('context', word) === 'caller_stack';
}

/** The `b` of `a.b`, if the word is a member of the given object. */
function memberOf(object: string, word: Occurrence): string | undefined {
  return word.role === 'member' && lastWordOf(word.object.node) === object ? word.text : undefined;
}

function isInBody(around: readonly (MakoNode | Clause)[]): boolean {
  return !around.some((node) => node.kind === 'tag' && declaredName(node));
}

/** Mako adds the body's variables to the context of a def, so moved code could see new names there. */
function wouldLeakLocals(
  { tree, names }: Template,
  moved: Span,
  inside: readonly NameOccurrence[],
): boolean {
  const hasLocals = [...names.body.bindings.values()].some(({ occurrences }) =>
    occurrences.some((each) => isWrite(each) && !each.clause),
  );
  const includes = tree.tags.some((tag) => tag.type === 'include' && encloses(moved, tag));
  return hasLocals && (includes || inside.some(({ text }) => text === 'context'));
}

/** Whether the span has a declaration, or a statement such as `return` that jumps out of it. */
function holdsFixedNode(tree: MakoTree, moved: Span): boolean {
  const fixed: Span[] = [];
  walk(tree, (node) => {
    if (node.end <= moved.start || moved.end <= node.start) return false;
    if (!encloses(moved, node)) return true;
    if (node.kind === 'tag') {
      const isOwn = node.type === 'def' && node.parent && encloses(moved, node.parent);
      if (TEMPLATE_LEVEL_TAGS.has(node.type) || (declaredName(node) && !isOwn)) fixed.push(node);
    } else if (node.kind === 'code') {
      if (node.moduleLevel) fixed.push(node);
      walkOwnScope(node.code.syntax.nodes, (statement) => {
        const leavesLoop = statement.kind === 'break' || statement.kind === 'continue';
        const leaves = leavesLoop
          ? !hasLoopWithin(tree, node.start, moved)
          : /^(?:return|nonlocal|global)$/.test(statement.kind);
        if (leaves) fixed.push(node);
      });
    }
    return true;
  });
  return fixed.length > 0;
}

function isLocal({ scope }: Binding, moved: Span): boolean {
  const isEverywhere = scope.kind === 'module' || scope.kind === 'declarations';
  const isOwn = scope.kind !== 'body' && encloses(moved, scope.tag ?? scope);
  return !isEverywhere && !isOwn;
}

function needOf(tree: MakoTree, binding: Binding, moved: Span): 'pass' | 'stay' | 'nothing' {
  if (binding.occurrences.length > MAX_USES) return 'stay';
  const inside = binding.occurrences.filter((each) => encloses(moved, each));
  const outside = binding.occurrences.filter((each) => !encloses(moved, each));
  if (inside.some(isWrite) && outside.some((each) => mayReadResult(tree, each, outside, moved))) {
    return 'stay';
  }
  const reads = inside.filter((each) => isRead(each) && !isSetBy(tree, inside, each));
  const writes = outside.filter(isWrite);
  if (reads.length === 0 || writes.length === 0)
    return reads.some(({ use }) => use === 'update') ? 'stay' : 'nothing';
  // Passing a variable reads it, which fails if it has no value yet.
  const hasValue =
    binding.kind === 'def' ||
    inside.some(({ throughContext }) => throughContext) ||
    isSetBy(tree, writes, moved) ||
    reads.some(({ start }) => clausesAt(tree, start).every((clause) => !encloses(moved, clause)));
  return hasValue ? 'pass' : 'stay';
}

function isRead({ use }: NameOccurrence): boolean {
  return use === 'read' || use === 'update' || use === 'delete';
}

/** Whether a use outside may see what the moved span assigns. */
function mayReadResult(
  tree: MakoTree,
  use: NameOccurrence,
  outside: readonly NameOccurrence[],
  moved: Span,
): boolean {
  if (!isRead(use)) return false;
  const isRepeated = pathTo(tree, moved.start).some(
    (node) => isLoop(node) && !encloses(moved, node),
  );
  const isEarlier = use.end <= moved.start && use.scope === use.binding?.scope;
  if (isEarlier && !isRepeated) return false;
  const since = outside.filter(({ start }) => use.end <= moved.start || start >= moved.end);
  return !isSetBy(tree, isEarlier ? since.filter(({ clause }) => clause) : since, use);
}

/** Whether one of the candidates assigns the variable on every path that leads to `place`. */
function isSetBy(tree: MakoTree, candidates: readonly NameOccurrence[], place: Span): boolean {
  return candidates.some(({ use, start, value, clause }) => {
    if (use !== 'write' && use !== 'declare') return false;
    const end = clause?.header.end ?? (value ? value.base + value.node.end : start);
    return end <= place.start && clausesAt(tree, start).every((each) => place.start < each.end);
  });
}

function clausesAt(tree: MakoTree, offset: number): Clause[] {
  return pathTo(tree, offset).filter((node) => node.kind === 'clause');
}

function hasLoopWithin(tree: MakoTree, offset: number, moved: Span): boolean {
  return pathTo(tree, offset).some(
    (node) =>
      node.kind === 'clause' &&
      isLoop(node) &&
      encloses(moved, node.header) &&
      offset >= node.header.end,
  );
}

function isLoop(node: MakoNode | Clause): boolean {
  return node.kind === 'clause' && (node.keyword.text === 'for' || node.keyword.text === 'while');
}
