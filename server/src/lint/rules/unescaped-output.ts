import { filterChainOf, filtersIn } from '../../analysis/filter-chain';
import { dottedNameOf } from '../../analysis/python-queries';
import { attributeOf, type Expression } from '../../compiler/mako/tree';
import { pathTo } from '../../compiler/mako/walk';
import type { PythonNode } from '../../compiler/python/ast';
import { shift, span } from '../../util/span';
import type { RuleContext } from '../context';
import type { Rule } from '../rule';

/** Filters known not to escape. Any other may be the project's own way to escape. */
const NOT_ESCAPING = /^(?:n|str|unicode|trim|decode\.\w+)$/;
/** Functions whose result needs no escaping: numbers, escaped text, and the output of defs. */
const SAFE_CALL =
  /^(?:len|int|float|round|bool|capture|(?:self|local|parent|next|caller|loop)\.[\w.]+|[\w.]*escape\w*)$/;
const MARKUP = new Set(['html', 'xml']);

export const unescapedOutput: Rule = {
  code: 'unescaped-output',
  level: 'off',
  summary: 'A value is printed into HTML or XML, and no filter escapes it.',
  offsets: 'tree',
  *check(context) {
    const { workspace, template, expressions, defCalls } = context;
    if (!MARKUP.has(workspace.project.hostLanguageOf(template.path))) return;

    const defCallStarts = new Set(defCalls.map(({ call }) => call.start));
    for (const expression of expressions) {
      const { code, filters } = expression;
      const isSafe = (node: PythonNode): boolean =>
        (node.kind === 'call' && defCallStarts.has(code.start + node.start)) ||
        cannotHoldMarkup(node, isSafe);
      const [node] = code.syntax.nodes;
      const chain = filterChainOf(template, expression).filters.map(({ text }) => text);
      if (!node || isSafe(node) || escapes(chain)) continue;
      if (isInFilteredTag(context, expression)) continue;
      const { end } = filters
        ? shift(filters.syntax.nodes.at(-1) ?? node, filters.start)
        : shift(node, code.start);
      yield {
        span: shift(node, code.start),
        message: 'Nothing escapes this value. Add the filter "h", here or to "defaultFilters".',
        fixes: [
          { title: 'Escape it with "h"', span: span(end, end), text: filters ? ', h' : ' | h' },
        ],
      };
    }
  },
};

function escapes(filters: readonly string[]): boolean {
  return filters.some((name) => !NOT_ESCAPING.test(name));
}

function cannotHoldMarkup(node: PythonNode, isSafe: (node: PythonNode) => boolean): boolean {
  switch (node.kind) {
    case 'string':
    case 'constant':
      return true;
    case 'conditional':
      return isSafe(node.whenTrue) && isSafe(node.whenFalse);
    case 'operation':
      return node.operands.every(isSafe);
    case 'attribute':
      return node.object.kind === 'name' && node.object.text === 'loop';
    case 'call':
      return SAFE_CALL.test(dottedNameOf(node.callee) ?? '');
    default:
      return false;
  }
}

function isInFilteredTag({ template }: RuleContext, { start }: Expression): boolean {
  return pathTo(template.tree, start).some(
    (node) => node.kind === 'tag' && escapes(filtersIn(attributeOf(node, 'filter')?.python)),
  );
}
