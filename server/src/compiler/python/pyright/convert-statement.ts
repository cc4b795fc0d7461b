/** Converts Pyright's statements to nodes of our Python tree. */
import {
  ParseNodeType as Type,
  type AssignmentNode,
  type ModuleNameNode,
  type ParseNode,
  type TypeParameterNode,
} from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { getChildNodes } from '@zzzen/pyright-internal/dist/parser/parseTreeUtils';
import type { Identifier } from '../../../util/span';
import type { PythonNode, Other, Parameter } from '../ast';
import type { Converter } from './convert';

const CONSTRUCTS: Partial<Record<Type, Other['construct']>> = {
  [Type.If]: 'if',
  [Type.While]: 'while',
  [Type.Try]: 'try',
  [Type.With]: 'with',
  [Type.Match]: 'match',
  [Type.Yield]: 'yield',
  [Type.YieldFrom]: 'yield',
  [Type.Await]: 'await',
  [Type.Assert]: 'statement',
  [Type.Pass]: 'statement',
  [Type.Raise]: 'statement',
  [Type.TypeAlias]: 'statement',
};

/** Converts a node that binds a name, and returns nothing for any other node. */
export function bindingOf(convert: Converter, node: ParseNode): PythonNode | undefined {
  const assignment = { kind: 'assignment', ...convert.span(node) } as const;
  switch (node.nodeType) {
    case Type.Assignment:
      return { ...assignment, operator: '=', ...chainOf(convert, node) };
    case Type.AugmentedAssignment: {
      const targets = [convert.target(node.d.leftExpr, 'update')];
      const operator = convert.symbol(node.d.operator);
      return { ...assignment, operator, targets, value: convert.node(node.d.rightExpr) };
    }
    case Type.AssignmentExpression: {
      const targets = [convert.target(node.d.name)];
      return { ...assignment, operator: ':=', targets, value: convert.node(node.d.rightExpr) };
    }
    case Type.TypeAnnotation: {
      const targets = [convert.target(node.d.valueExpr)];
      return { ...assignment, operator: '=', targets, annotation: convert.node(node.d.annotation) };
    }
    case Type.WithItem: {
      const value = convert.node(node.d.expr);
      if (!node.d.target) return value;
      return { ...assignment, operator: 'as', targets: [convert.target(node.d.target)], value };
    }
    case Type.PatternCapture:
    case Type.PatternMappingExpandEntry:
      return convert.name(node.d.target, 'write');
    case Type.PatternClassArgument:
      return convert.node(node.d.pattern);
    case Type.PatternAs: {
      const target = node.d.target ? [convert.target(node.d.target)] : [];
      return convert.other(node, 'expression', [...convert.all(node.d.orPatterns), ...target]);
    }
    default:
      return undefined;
  }
}

export function statementOf(convert: Converter, node: ParseNode): PythonNode {
  const at = convert.span(node);
  switch (node.nodeType) {
    case Type.Function:
    case Type.Class: {
      const decorators = node.d.decorators.map((decorator) => convert.node(decorator.d.expr));
      const name = convert.word(node.d.name);
      const typeParameters = node.d.typeParams?.d.params.map((each) =>
        typeParameterOf(convert, each),
      );
      const shared = { ...at, name, decorators, typeParameters, body: convert.all([node.d.suite]) };
      return node.nodeType === Type.Class
        ? { kind: 'class', ...shared, bases: convert.arguments(node.d.arguments) }
        : {
            kind: 'function',
            ...shared,
            parameters: convert.parameters(node.d.params),
            returns: node.d.returnAnnotation && convert.node(node.d.returnAnnotation),
          };
    }
    case Type.Import: {
      const names = node.d.list.map(({ d }) => ({
        name: moduleNameOf(convert, d.module),
        alias: d.alias && convert.word(d.alias),
      }));
      return { kind: 'import', ...at, names };
    }
    case Type.ImportFrom: {
      const { module, imports, wildcardToken } = node.d;
      const names = wildcardToken
        ? [{ name: { text: '*', ...convert.span(wildcardToken) } }]
        : imports.map(({ d }) => ({
            name: convert.word(d.name),
            alias: d.alias && convert.word(d.alias),
          }));
      return { kind: 'import', ...at, from: moduleNameOf(convert, module), names };
    }
    case Type.Return:
      return { kind: 'return', ...at, value: node.d.expr && convert.node(node.d.expr) };
    case Type.Break:
      return { kind: 'break', ...at };
    case Type.Continue:
      return { kind: 'continue', ...at };
    case Type.For: {
      const [target, iterable] = [
        convert.target(node.d.targetExpr),
        convert.node(node.d.iterableExpr),
      ];
      const [body, otherwise] = [convert.all([node.d.forSuite]), convert.all([node.d.elseSuite])];
      return { kind: 'for', ...at, target, iterable, body, otherwise };
    }
    case Type.Global:
    case Type.Nonlocal: {
      const kind = node.nodeType === Type.Global ? 'global' : 'nonlocal';
      return { kind, ...at, names: node.d.targets.map((name) => convert.word(name)) };
    }
    case Type.Del: {
      const targets = node.d.targets.map((target) => convert.target(target, 'delete'));
      return convert.other(node, 'del', targets);
    }
    case Type.Except: {
      const { typeExpr, name, exceptSuite } = node.d;
      const head = [...convert.all([typeExpr]), ...(name ? [convert.target(name)] : [])];
      return convert.other(node, 'except', convert.all([exceptSuite], head));
    }
    default: {
      const construct = CONSTRUCTS[node.nodeType] ?? 'expression';
      return convert.other(node, construct, convert.all(getChildNodes(node)));
    }
  }
}

function typeParameterOf(convert: Converter, node: TypeParameterNode): Parameter {
  const { name, boundExpr, defaultExpr } = node.d;
  return {
    ...convert.span(node),
    name: convert.word(name),
    category: 'ordinary',
    annotation: boundExpr && convert.node(boundExpr),
    defaultValue: defaultExpr && convert.node(defaultExpr),
  };
}

/** Pyright nests `a = b = 1` to the left, and keeps `a: int` on the target. */
function chainOf(
  convert: Converter,
  node: AssignmentNode,
): { targets: PythonNode[]; annotation?: PythonNode; value: PythonNode } {
  const links: ParseNode[] = [];
  const collect = (link: ParseNode): void => {
    if (link.nodeType !== Type.Assignment) links.push(link);
    else [link.d.leftExpr, link.d.rightExpr].forEach(collect);
  };
  collect(node);
  links.sort((a, b) => a.start - b.start);
  const value = convert.node(links.pop() ?? node.d.rightExpr);
  const [first] = links;
  if (first?.nodeType !== Type.TypeAnnotation) {
    return { targets: links.map((link) => convert.target(link)), value };
  }
  const annotation = convert.node(first.d.annotation);
  return { targets: [convert.target(first.d.valueExpr)], annotation, value };
}

function moduleNameOf(convert: Converter, node: ModuleNameNode): Identifier {
  const parts = node.d.nameParts.map((part) => part.d.value);
  return { ...convert.span(node), text: '.'.repeat(node.d.leadingDots) + parts.join('.') };
}
