/** Converts Pyright's strings, dictionaries and comprehensions to nodes of our Python tree. */
import {
  ParseNodeType as Type,
  type ComprehensionNode,
  type DictionaryNode,
  type ParseNode,
  type StringListNode,
} from '@zzzen/pyright-internal/dist/parser/parseNodes';
import type { Span } from '../../../util/span';
import type { ComprehensionLoop, PythonNode } from '../ast';
import type { Converter } from './convert';

export function stringOf(convert: Converter, node: StringListNode): PythonNode {
  const parts: (string | PythonNode)[] = [];
  let content: Span | undefined;
  let isFormatted = false;
  for (const piece of node.d.strings) {
    if (piece.nodeType === Type.String) {
      const { token } = piece.d;
      const start = token.start + token.prefixLength + token.quoteMarkLength;
      const inside = convert.place(start, start + token.escapedValue.length);
      content = { start: (content ?? inside).start, end: inside.end };
      parts.push(piece.d.value);
      continue;
    }
    isFormatted = true;
    const { middleTokens, fieldExprs, formatExprs } = piece.d;
    const inOrder = [...middleTokens, ...fieldExprs, ...formatExprs];
    for (const part of inOrder.sort((a, b) => a.start - b.start)) {
      parts.push('nodeType' in part ? convert.node(part) : part.escapedValue);
    }
  }
  const at = convert.span(node);
  if (isFormatted || !content) return { kind: 'format-string', ...at, parts };
  const value = parts.filter((part) => typeof part === 'string').join('');
  return { kind: 'string', ...at, value, content };
}

export function dictionaryOf(convert: Converter, node: DictionaryNode): PythonNode {
  const [first] = node.d.items;
  if (first?.nodeType === Type.Comprehension) return comprehensionOf(convert, first, node);
  const entries = node.d.items.map((item) =>
    item.nodeType === Type.DictionaryKeyEntry
      ? { key: convert.node(item.d.keyExpr), value: convert.node(item.d.valueExpr) }
      : { value: convert.node(item.d.expr) },
  );
  return { kind: 'dictionary', ...convert.span(node), entries };
}

export function comprehensionOf(
  convert: Converter,
  node: ComprehensionNode,
  whole: ParseNode,
): PythonNode {
  const loops: (ComprehensionLoop & { conditions: PythonNode[] })[] = [];
  for (const clause of node.d.forIfNodes) {
    if (clause.nodeType === Type.ComprehensionIf) {
      loops.at(-1)?.conditions.push(convert.node(clause.d.testExpr));
    } else {
      const target = convert.target(clause.d.targetExpr);
      loops.push({ target, iterable: convert.node(clause.d.iterableExpr), conditions: [] });
    }
  }
  const { expr } = node.d;
  const isPair = expr.nodeType === Type.DictionaryKeyEntry;
  const results = convert.all(isPair ? [expr.d.keyExpr, expr.d.valueExpr] : [expr]);
  return { kind: 'comprehension', ...convert.span(whole), results, loops };
}
