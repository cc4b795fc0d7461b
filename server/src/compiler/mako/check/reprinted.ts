/**
 * Mako regenerates the source of filters and default values from their syntax trees, and gets some
 * Python wrong. These checks find such code.
 */
import { shift } from '../../../util/span';
import type { FormatString, PythonNode } from '../../python/ast';
import type { Fragment } from '../../python/fragment';
import { walk } from '../../python/walk';
import type { DiagnosticCollector } from '../diagnostics';
import { cutOf } from '../filter-cut';
import { filterList, parameterList, type Expression, type Tag } from '../tree';
import { fragmentsOf, type AnyNode } from '../walk';

const MAY_BE_UNPRINTABLE = /\*\*|@|\bfr?['"]|\brf['"]/i;

const STRING_PREFIX = /^(?:[bfru]|[bf]r|r[bf])$/i;
const FORMAT_SPEC = /(?:![rsa])?:[^{}]/y;

/** The Python in a node that Mako regenerates, with the fragment that its offsets count in. */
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
  if (!fragmentsOf(parent).some(({ text }) => MAY_BE_UNPRINTABLE.test(text))) return;
  for (const { fragment, nodes } of reprintedIn(parent)) {
    if (fragment.syntax.diagnostics.length > 0 || !MAY_BE_UNPRINTABLE.test(fragment.text)) continue;
    const refuse = (node: PythonNode, exception: string, what: string): void => {
      const message = `Mako cannot compile ${what} in a filter or a default value. Work the value out in <%! … %>, and use its name here.`;
      diagnostics.add('mako-syntax', exception, shift(node, fragment.start), message);
    };
    walk(nodes, (node) => {
      if (node.kind === 'operation' && (node.operator === '**' || node.operator === '@'))
        refuse(node, 'KeyError', `"${node.operator}"`);
      if (node.kind === 'call' && node.arguments.some(({ unpack }) => unpack === '**'))
        refuse(node, 'TypeError', '"**"');
      if (node.kind === 'format-string' && isReprintedInvalid(node, fragment.text))
        refuse(node, 'SyntaxError', 'an f-string');
    });
  }
}

/** Whether Mako's version of an f-string is sure to be invalid Python. Offsets count in `code`. */
function isReprintedInvalid({ parts }: FormatString, code: string): boolean {
  const printed = parts.filter((part) => part !== '');
  return printed.some((part, index) => {
    const next = printed[index + 1];
    if (typeof part === 'string') return typeof next === 'object' && startsWithWord(next);
    FORMAT_SPEC.lastIndex = part.end;
    if (typeof next !== 'string' && !FORMAT_SPEC.test(code)) return false;
    if (part.kind === 'name') return !STRING_PREFIX.test(part.text);
    return !['string', 'format-string', 'conditional', 'lambda'].includes(part.kind);
  });
}

function startsWithWord(node: PythonNode): boolean {
  if (node.kind === 'attribute' || node.kind === 'subscript') return startsWithWord(node.object);
  if (node.kind === 'call') return startsWithWord(node.callee);
  return node.kind === 'name' || node.kind === 'constant';
}
