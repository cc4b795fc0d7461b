import { isDecorated, type DefCall } from '../../analysis/def-calls';
import { filtersIn } from '../../analysis/filter-chain';
import { dottedNameOf, exitsOf, spanOf } from '../../analysis/python-queries';
import { surroundingsOf } from '../../analysis/surroundings';
import type { Target } from '../../analysis/target';
import { isSwitchedOn } from '../../compiler/mako/tags';
import type { PythonNode } from '../../compiler/python/ast';
import { encloses, shift, span } from '../../util/span';
import type { RuleContext } from '../context';
import { overridesOf } from '../evidence';
import type { Fix, Rule } from '../rule';

/** Filters that do no harm when they are applied to an empty string. */
const HARMLESS_FILTERS = new Set(['n', 'str', 'unicode', 'trim']);
/** Functions that print or pass on a value without examining it. */
const PRINTERS = /^(?:context\.write|str|unicode)$/;

export const emptyDefResult: Rule = {
  code: 'empty-def-result',
  level: 'warning',
  summary: 'The result of a def is used, though a def prints at once and returns nothing.',
  offsets: 'tree',
  *check(context) {
    const { text } = context.template.tree;
    // Nearly every call is a whole `${…}` without filters, which needs no search of the tree.
    const printedEnds = new Set<number>();
    for (const { code, filters } of context.expressions) {
      const [node] = code.syntax.nodes;
      if (!filters && node?.kind === 'call') printedEnds.add(code.start + node.end);
    }
    for (const defCall of context.defCalls) {
      const { call, callee, target } = defCall;
      const written = shift(callee, call.callee?.base ?? 0);
      if (call.tag || call.isCaptured || printedEnds.has(call.end)) continue;
      if (!isResultUsed(context, defCall)) continue;
      if (!onlyPrints(target) || !overridesOf(context, defCall)?.every(onlyPrints)) continue;
      const name = text.slice(written.start, written.end);
      const fix: Fix = {
        title: 'Capture its output',
        span: span(written.start, written.end + 1),
        text: `capture(${name}${call.arguments.length > 0 ? ', ' : ''}`,
      };
      yield {
        span: call,
        message: `${name}() prints its output at once and returns "". Use capture(${name}, …), or give the def buffered="True".`,
        fixes: text[written.end] === '(' ? [fix] : [],
      };
    }
  },
};

function onlyPrints(target: Target): boolean {
  if (target.kind !== 'binding' || isDecorated(target)) return false;
  const { template, binding } = target;
  const { inner } = binding;
  if (!inner || isSwitchedOn(binding.tag, 'buffered')) return false;
  const isEmpty = template.tree.text.slice(inner.start, inner.end).trim() === '';
  return !isEmpty && !exitsOf(template.tree).some((exit) => encloses(inner, spanOf(exit)));
}

function isResultUsed({ template: { tree } }: RuleContext, { call }: DefCall): boolean {
  const { mako, python } = surroundingsOf(tree, call);
  const outer = python.slice(0, -1).findLast((node) => !handsOn(node));
  const holder = mako.at(-1);
  if (outer) return uses(outer);
  if (holder?.kind !== 'expression') return holder?.kind === 'tag' && holder.type !== 'call';
  return filtersIn(holder.filters).some((name) => !HARMLESS_FILTERS.has(name));
}

function handsOn(node: PythonNode): boolean {
  if (node.kind === 'operation') return node.operator === 'and' || node.operator === 'or';
  return node.kind === 'conditional';
}

function uses(node: PythonNode): boolean {
  switch (node.kind) {
    case 'assignment':
      return !node.targets.every((target) => target.kind === 'name' && target.text === '_');
    case 'call':
      return !PRINTERS.test(dottedNameOf(node.callee) ?? '');
    case 'operation':
      return node.operator !== '+' || node.operands.some(({ kind }) => kind === 'string');
    case 'other':
      return node.construct === 'if' && node.children.length === 1;
    default:
      return ['attribute', 'subscript', 'format-string', 'dictionary'].includes(node.kind);
  }
}
