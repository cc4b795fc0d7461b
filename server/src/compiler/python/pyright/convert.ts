import {
  ArgCategory,
  ErrorExpressionCategory,
  ParamCategory,
  ParseNodeType as Type,
  type ArgumentNode,
  type ComprehensionNode,
  type ErrorNode,
  type NameNode,
  type ParameterNode,
  type ParseNode,
  type ParseNodeArray,
} from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { OperatorTypeNameMap } from '@zzzen/pyright-internal/dist/parser/parseNodeUtils';
import { KeywordType, type OperatorType } from '@zzzen/pyright-internal/dist/parser/tokenizerTypes';
import type { Identifier, Span } from '../../../util/span';
import type { Argument, Name, PythonNode, Other, Parameter } from '../ast';
import { comprehensionOf, dictionaryOf, stringOf } from './convert-literal';
import { bindingOf, statementOf } from './convert-statement';

/** Turns offsets in the parsed text into those that our tree should carry. */
export type SpanMapper = (start: number, end: number) => Span;

interface Range {
  readonly start: number;
  readonly length: number;
}

const CONSTANTS: Partial<Record<KeywordType, boolean | null>> = {
  [KeywordType.None]: null,
  [KeywordType.False]: false,
};

/** Builds our tree from Pyright's. */
export class Converter {
  constructor(
    private readonly text: string,
    readonly place: SpanMapper,
  ) {}

  all(nodes: ParseNodeArray, into: PythonNode[] = []): PythonNode[] {
    for (const node of nodes) {
      if (node?.nodeType === Type.StatementList || node?.nodeType === Type.Suite) {
        this.all(node.d.statements, into);
      } else if (node) {
        into.push(this.node(node));
      }
    }
    return into;
  }

  node(node: ParseNode): PythonNode {
    const { start, end } = this.span(node);
    switch (node.nodeType) {
      case Type.Name:
        return this.name(node, 'read');
      case Type.MemberAccess: {
        const object = this.node(node.d.leftExpr);
        return { kind: 'attribute', start, end, object, member: this.word(node.d.member) };
      }
      case Type.Index: {
        const indices = node.d.items.map((item) => this.node(item.d.valueExpr));
        return { kind: 'subscript', start, end, object: this.node(node.d.leftExpr), indices };
      }
      case Type.Call: {
        const callee = this.node(node.d.leftExpr);
        return { kind: 'call', start, end, callee, arguments: this.arguments(node.d.args) };
      }
      case Type.StringList:
        return stringOf(this, node);
      case Type.Number:
        return { kind: 'constant', start, end, value: Number(node.d.value) };
      case Type.Constant: {
        const value = CONSTANTS[node.d.constType];
        return { kind: 'constant', start, end, value: value === undefined ? true : value };
      }
      case Type.List:
      case Type.Set:
      case Type.Tuple: {
        const [first] = node.d.items;
        if (node.nodeType !== Type.Tuple && isBareComprehension(first)) {
          return comprehensionOf(this, first, node);
        }
        return { kind: collectionKind(node.nodeType), start, end, items: this.all(node.d.items) };
      }
      case Type.Dictionary:
        return dictionaryOf(this, node);
      case Type.Comprehension:
        return comprehensionOf(this, node, node);
      case Type.BinaryOperation: {
        const operands = this.all([node.d.leftExpr, node.d.rightExpr]);
        return { kind: 'operation', start, end, operator: this.symbol(node.d.operator), operands };
      }
      case Type.UnaryOperation: {
        const operands = [this.node(node.d.expr)];
        return { kind: 'operation', start, end, operator: this.symbol(node.d.operator), operands };
      }
      case Type.Unpack:
        return { kind: 'operation', start, end, operator: '*', operands: [this.node(node.d.expr)] };
      case Type.Ternary: {
        const condition = this.node(node.d.testExpr);
        const [whenTrue, whenFalse] = [this.node(node.d.ifExpr), this.node(node.d.elseExpr)];
        return { kind: 'conditional', start, end, condition, whenTrue, whenFalse };
      }
      case Type.Lambda: {
        const parameters = this.parameters(node.d.params);
        return { kind: 'lambda', start, end, parameters, body: this.node(node.d.expr) };
      }
      case Type.Error:
        return this.error(node);
      default:
        return bindingOf(this, node) ?? statementOf(this, node);
    }
  }

  target(node: ParseNode, use: Name['use'] = 'write'): PythonNode {
    if (node.nodeType === Type.Name) return this.name(node, use);
    if (node.nodeType === Type.Unpack) {
      const operands = [this.target(node.d.expr, use)];
      return { kind: 'operation', ...this.span(node), operator: '*', operands };
    }
    if (node.nodeType !== Type.Tuple && node.nodeType !== Type.List) return this.node(node);
    const items = node.d.items.map((item) => this.target(item, use));
    return { kind: collectionKind(node.nodeType), ...this.span(node), items };
  }

  arguments(nodes: readonly ArgumentNode[]): Argument[] {
    return nodes.map((node) => {
      const { name, argCategory, valueExpr } = node.d;
      const isList = argCategory === ArgCategory.UnpackedList;
      const { start, end } = this.span(node);
      return {
        start,
        end,
        keyword: name && this.word(name),
        unpack: argCategory === ArgCategory.Simple ? undefined : isList ? '*' : '**',
        value: this.node(valueExpr),
      };
    });
  }

  parameters(nodes: readonly ParameterNode[]): Parameter[] {
    const slash = nodes.findIndex(({ d }) => !d.name && d.category === ParamCategory.Simple);
    const star = nodes.findIndex(({ d }) => d.category === ParamCategory.ArgsList);
    const categoryAt = (index: number, category: ParamCategory): Parameter['category'] => {
      if (category === ParamCategory.ArgsList) return 'variadic';
      if (category === ParamCategory.KwargsDict) return 'keywords';
      if (index < slash) return 'positional-only';
      return star >= 0 && index > star ? 'keyword-only' : 'ordinary';
    };
    return nodes.flatMap((node, index) => {
      const { name, category, annotation, defaultValue } = node.d;
      if (!name) return [];
      return {
        ...this.span(node),
        name: this.word(name),
        category: categoryAt(index, category),
        annotation: annotation && this.node(annotation),
        defaultValue: defaultValue && this.node(defaultValue),
      };
    });
  }

  private error(node: ErrorNode): PythonNode {
    const { child, category } = node.d;
    if (!child || category === ErrorExpressionCategory.MaxDepthExceeded) {
      return this.other(node, 'error', []);
    }
    if (category !== ErrorExpressionCategory.MissingMemberAccessName) {
      return this.other(node, 'error', [this.node(child)]);
    }
    const afterDot = this.text.indexOf('.', child.start + child.length) + 1;
    const member = { text: '', ...this.place(afterDot, afterDot) };
    const object = this.node(child);
    return { kind: 'attribute', start: object.start, end: member.end, object, member };
  }

  other(node: ParseNode, construct: Other['construct'], children: PythonNode[]): Other {
    return { kind: 'other', ...this.span(node), construct, children };
  }

  name(node: NameNode, use: Name['use']): Name {
    const { start, end } = this.span(node.d.token);
    return { kind: 'name', start, end, text: node.d.value, use };
  }

  /** By its token, since Pyright stretches a name over the parentheses around it. */
  word(node: NameNode): Identifier {
    const { start, end } = this.span(node.d.token);
    return { start, end, text: node.d.value };
  }

  symbol(operator: OperatorType): string {
    return OperatorTypeNameMap[operator].trim();
  }

  span({ start, length }: Range): Span {
    return this.place(start, start + length);
  }
}

function isBareComprehension(node: ParseNode | undefined): node is ComprehensionNode {
  return node?.nodeType === Type.Comprehension && !node.d.hasParens;
}

function collectionKind(type: Type): 'list' | 'set' | 'tuple' {
  if (type === Type.List) return 'list';
  return type === Type.Set ? 'set' : 'tuple';
}
