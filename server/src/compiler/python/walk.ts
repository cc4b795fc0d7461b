import type { Dictionary, PythonNode, Parameter } from './ast';

/** In the order that Python evaluates them. */
export function childrenOf(node: PythonNode): readonly PythonNode[] {
  switch (node.kind) {
    case 'attribute':
      return [node.object];
    case 'subscript':
      return [node.object, ...node.indices];
    case 'call':
      return [node.callee, ...node.arguments.map(({ value }) => value)];
    case 'format-string':
      return node.parts.filter((part) => typeof part !== 'string');
    case 'list':
    case 'tuple':
    case 'set':
      return node.items;
    case 'dictionary':
      return keysAndValuesOf(node);
    case 'operation':
      return node.operands;
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'comprehension':
      return [
        ...node.loops.flatMap((loop) => [loop.iterable, loop.target, ...loop.conditions]),
        ...node.results,
      ];
    case 'lambda':
      return [...expressionsOf(node.parameters), node.body];
    case 'assignment':
      return [node.value, node.annotation, ...node.targets].filter((child) => child !== undefined);
    case 'function':
      return [
        ...node.decorators,
        ...expressionsOf(node.typeParameters ?? []),
        ...expressionsOf(node.parameters),
        ...(node.returns ? [node.returns] : NONE),
        ...node.body,
      ];
    case 'class':
      return [
        ...node.decorators,
        ...expressionsOf(node.typeParameters ?? []),
        ...node.bases.map(({ value }) => value),
        ...node.body,
      ];
    case 'return':
      return node.value ? [node.value] : NONE;
    case 'for':
      return [node.iterable, node.target, ...node.body, ...node.otherwise];
    case 'other':
      return node.children;
    default:
      return NONE;
  }
}

const NONE: readonly PythonNode[] = [];

function keysAndValuesOf({ entries }: Dictionary): PythonNode[] {
  const nodes: PythonNode[] = [];
  entries.forEach(({ key, value }) => (key ? nodes.push(key, value) : nodes.push(value)));
  return nodes;
}

/** The default values and annotations, which run where the function is defined. */
export function expressionsOf(parameters: readonly Parameter[]): PythonNode[] {
  const nodes: PythonNode[] = [];
  for (const { defaultValue, annotation } of parameters) {
    if (defaultValue) nodes.push(defaultValue);
    if (annotation) nodes.push(annotation);
  }
  return nodes;
}

/** Visits parents before their children, and skips the children where `visit` returns `false`. */
export function walk(nodes: readonly PythonNode[], visit: (node: PythonNode) => unknown): void {
  for (const node of nodes) if (visit(node) !== false) walk(childrenOf(node), visit);
}

/** Like `walk`, but stays out of functions, lambdas and classes. */
export function walkOwnScope(
  nodes: readonly PythonNode[],
  visit: (node: PythonNode) => unknown,
): void {
  walk(nodes, (node) => {
    const opensScope = node.kind === 'function' || node.kind === 'lambda' || node.kind === 'class';
    return visit(node) !== false && !opensScope;
  });
}
