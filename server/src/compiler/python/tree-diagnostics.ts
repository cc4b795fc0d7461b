import type { Span } from '../../util/span';
import type { Argument, PythonNode, SyntaxDiagnostic } from './ast';
import { walk } from './walk';

/** What CPython refuses while compiling, and Pyright leaves to its type checker. */
export function treeDiagnostics(body: readonly PythonNode[]): SyntaxDiagnostic[] {
  const diagnostics: SyntaxDiagnostic[] = [];
  const report = ({ start, end }: Span, message: string): void => {
    diagnostics.push({ start, end, message });
  };
  const checkTarget = (target: PythonNode, mayUnpack = true): void => {
    if (mayUnpack && (target.kind === 'tuple' || target.kind === 'list')) {
      for (const item of target.items) checkTarget(withoutStar(item));
    } else if (!isAssignable(target)) {
      report(target, 'Only a name, an attribute or an item can be assigned or deleted');
    }
  };
  walk(body, (node) => {
    if (node.kind === 'assignment') {
      const mayUnpack = !node.annotation && (node.operator === '=' || node.operator === 'as');
      for (const target of node.targets) checkTarget(target, mayUnpack);
    } else if (node.kind === 'for') {
      checkTarget(node.target);
    } else if (node.kind === 'comprehension') {
      for (const { target } of node.loops) checkTarget(target);
    } else if (node.kind === 'other' && node.construct === 'del') {
      for (const target of node.children) checkTarget(target);
    } else if (node.kind === 'call' && node.arguments.length > 1) {
      checkArguments(node.arguments, report);
    }
  });
  return diagnostics;
}

function checkArguments(
  list: readonly Argument[],
  report: (span: Span, message: string) => void,
): void {
  const keywords = new Set<string>();
  let afterMapping = false;
  for (const argument of list) {
    const { keyword, unpack } = argument;
    if (keyword && keywords.has(keyword.text)) report(keyword, `"${keyword.text}" is passed twice`);
    if (keyword) keywords.add(keyword.text);
    if (unpack === '*' && afterMapping) report(argument, '"*" cannot follow "**" in a call');
    afterMapping ||= unpack === '**';
  }
}

function withoutStar(node: PythonNode): PythonNode {
  const isStarred =
    node.kind === 'operation' && node.operator === '*' && node.operands.length === 1;
  return (isStarred && node.operands[0]) || node;
}

function isAssignable(node: PythonNode): boolean {
  if (node.kind === 'other') return node.construct === 'error';
  return node.kind === 'name' || node.kind === 'attribute' || node.kind === 'subscript';
}
