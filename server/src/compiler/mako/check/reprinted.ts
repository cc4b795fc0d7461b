/** Mako prints filters and default values anew from their syntax trees, and cannot print all of Python. */
import type { PythonNode } from '../../python/ast';
import type { Fragment } from '../../python/fragment';
import { walk } from '../../python/walk';
import { shift } from '../../../util/span';
import { cutOf } from '../filter-cut';
import type { DiagnosticCollector } from '../diagnostics';
import { filterList, parameterList, type Expression, type Tag } from '../tree';
import { fragmentsOf, type AnyNode } from '../walk';
import { hasBrokenSeam } from './format-seams';

const NEEDS_A_LOOK = /\*\*|@|\bfr?['"]|\brf['"]/i;

/** The Python of a node that Mako prints anew, with the fragment that its offsets count in. */
export function reprintedIn(node: AnyNode): { fragment: Fragment; nodes: readonly PythonNode[] }[] {
  if (node.kind !== 'expression' && node.kind !== 'tag') return [];
  const filters = filterList(node);
  const hasDefaults = node.kind === 'tag' && /^(?:def|block|page|text)$/.test(node.type);
  const list = hasDefaults ? parameterList(node) : undefined;
  const defaults = list?.syntax.parameters?.flatMap(({ defaultValue }) => defaultValue ?? []) ?? [];
  return [
    ...(filters ? [{ fragment: filters, nodes: filters.syntax.nodes }] : []),
    ...(list ? [{ fragment: list, nodes: defaults }] : []),
  ];
}

export function checkReprinted(parent: Expression | Tag, diagnostics: DiagnosticCollector): void {
  checkUnprintable(parent, diagnostics);
  checkCuts(filterList(parent), diagnostics);
}

function checkCuts(filters: Fragment | undefined, diagnostics: DiagnosticCollector): void {
  if (filters?.syntax.diagnostics.length !== 0) return;
  for (const filter of filters.syntax.nodes) {
    if (cutOf(filter)?.kind !== 'broken') continue;
    const message =
      'Mako cannot compile a filter with a call, an operator or a tuple inside [ ], or with parentheses in a string. Give the filter a name first.';
    diagnostics.generated(shift(filter, filters.start), message);
  }
}

function checkUnprintable(parent: AnyNode, diagnostics: DiagnosticCollector): void {
  if (!fragmentsOf(parent).some(({ text }) => NEEDS_A_LOOK.test(text))) return;
  for (const { fragment, nodes } of reprintedIn(parent)) {
    if (fragment.syntax.diagnostics.length > 0 || !NEEDS_A_LOOK.test(fragment.text)) continue;
    const refuse = (node: PythonNode, exception: string, what: string): void => {
      const message = `Mako cannot compile ${what} in a filter or a default value. Work the value out in <%! … %>, and use its name here.`;
      diagnostics.add('mako-syntax', exception, shift(node, fragment.start), message);
    };
    walk(nodes, (node) => {
      if (node.kind === 'operation' && (node.operator === '**' || node.operator === '@'))
        refuse(node, 'KeyError', `"${node.operator}"`);
      if (node.kind === 'call' && node.arguments.some(({ unpack }) => unpack === '**'))
        refuse(node, 'TypeError', '"**"');
      if (node.kind === 'format-string' && hasBrokenSeam(node, fragment.text))
        refuse(node, 'SyntaxError', 'an f-string');
    });
  }
}
