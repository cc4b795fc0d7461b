import {
  ArgCategory,
  ErrorExpressionCategory,
  ParamCategory,
  ParseNodeType as Type,
  type ArgumentNode,
  type AssignmentNode,
  type ComprehensionNode,
  type DictionaryNode,
  type ErrorNode,
  type ModuleNameNode,
  type NameNode,
  type ParameterNode,
  type ParseNode,
  type ParseNodeArray,
  type StringListNode,
} from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { OperatorTypeNameMap } from '@zzzen/pyright-internal/dist/parser/parseNodeUtils';
import { getChildNodes } from '@zzzen/pyright-internal/dist/parser/parseTreeUtils';
import { KeywordType, type OperatorType } from '@zzzen/pyright-internal/dist/parser/tokenizerTypes';
import type { Identifier, Span } from '../../span';
import type { Argument, ComprehensionLoop, Name, Node, Other, Parameter } from '../ast';

/** Turns offsets in the parsed text into those that our tree should carry. */
export type Place = (start: number, end: number) => Span;

interface Range {
  readonly start: number;
  readonly length: number;
}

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

const CONSTANTS: Partial<Record<KeywordType, boolean | null>> = {
  [KeywordType.None]: null,
  [KeywordType.False]: false,
};

/** Builds our tree from Pyright's. */
export class Converter {
  constructor(
    private readonly text: string,
    private readonly place: Place,
  ) {}

  all(nodes: ParseNodeArray, into: Node[] = []): Node[] {
    for (const node of nodes) {
      if (node?.nodeType === Type.StatementList || node?.nodeType === Type.Suite) {
        this.all(node.d.statements, into);
      } else if (node) {
        into.push(this.node(node));
      }
    }
    return into;
  }

  private node(node: ParseNode): Node {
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
        return this.string(node);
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
          return this.comprehension(first, node);
        }
        return { kind: collectionKind(node.nodeType), start, end, items: this.all(node.d.items) };
      }
      case Type.Dictionary:
        return this.dictionary(node);
      case Type.Comprehension:
        return this.comprehension(node, node);
      case Type.BinaryOperation: {
        const operands = this.all([node.d.leftExpr, node.d.rightExpr]);
        return { kind: 'operation', start, end, operator: symbolOf(node.d.operator), operands };
      }
      case Type.UnaryOperation: {
        const operands = [this.node(node.d.expr)];
        return { kind: 'operation', start, end, operator: symbolOf(node.d.operator), operands };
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
        return this.binding(node) ?? this.statement(node);
    }
  }

  private binding(node: ParseNode): Node | undefined {
    const assignment = { kind: 'assignment', ...this.span(node) } as const;
    switch (node.nodeType) {
      case Type.Assignment:
        return { ...assignment, operator: '=', ...this.chain(node) };
      case Type.AugmentedAssignment: {
        const targets = [this.target(node.d.leftExpr, 'update')];
        const operator = symbolOf(node.d.operator);
        return { ...assignment, operator, targets, value: this.node(node.d.rightExpr) };
      }
      case Type.AssignmentExpression: {
        const targets = [this.target(node.d.name)];
        return { ...assignment, operator: ':=', targets, value: this.node(node.d.rightExpr) };
      }
      case Type.TypeAnnotation: {
        const targets = [this.target(node.d.valueExpr)];
        return { ...assignment, operator: '=', targets, annotation: this.node(node.d.annotation) };
      }
      case Type.WithItem: {
        const value = this.node(node.d.expr);
        if (!node.d.target) return value;
        return { ...assignment, operator: 'as', targets: [this.target(node.d.target)], value };
      }
      case Type.PatternCapture:
      case Type.PatternMappingExpandEntry:
        return this.name(node.d.target, 'write');
      case Type.PatternClassArgument:
        return this.node(node.d.pattern);
      case Type.PatternAs: {
        const target = node.d.target ? [this.target(node.d.target)] : [];
        return this.other(node, 'expression', [...this.all(node.d.orPatterns), ...target]);
      }
      default:
        return undefined;
    }
  }

  private statement(node: ParseNode): Node {
    const at = this.span(node);
    switch (node.nodeType) {
      case Type.Function:
      case Type.Class: {
        const decorators = node.d.decorators.map((decorator) => this.node(decorator.d.expr));
        const name = this.word(node.d.name);
        const shared = { ...at, name, decorators, body: this.all([node.d.suite]) };
        return node.nodeType === Type.Class
          ? { kind: 'class', ...shared, bases: this.arguments(node.d.arguments) }
          : { kind: 'function', ...shared, parameters: this.parameters(node.d.params) };
      }
      case Type.Import: {
        const names = node.d.list.map(({ d }) => ({
          name: this.moduleName(d.module),
          alias: d.alias && this.word(d.alias),
        }));
        return { kind: 'import', ...at, names };
      }
      case Type.ImportFrom: {
        const { module, imports, wildcardToken } = node.d;
        const names = wildcardToken
          ? [{ name: { text: '*', ...this.span(wildcardToken) } }]
          : imports.map(({ d }) => ({
              name: this.word(d.name),
              alias: d.alias && this.word(d.alias),
            }));
        return { kind: 'import', ...at, from: this.moduleName(module), names };
      }
      case Type.Return:
        return { kind: 'return', ...at, value: node.d.expr && this.node(node.d.expr) };
      case Type.Break:
        return { kind: 'break', ...at };
      case Type.Continue:
        return { kind: 'continue', ...at };
      case Type.For: {
        const [target, iterable] = [this.target(node.d.targetExpr), this.node(node.d.iterableExpr)];
        const [body, otherwise] = [this.all([node.d.forSuite]), this.all([node.d.elseSuite])];
        return { kind: 'for', ...at, target, iterable, body, otherwise };
      }
      case Type.Global:
      case Type.Nonlocal: {
        const kind = node.nodeType === Type.Global ? 'global' : 'nonlocal';
        return { kind, ...at, names: node.d.targets.map((name) => this.word(name)) };
      }
      case Type.Del: {
        const targets = node.d.targets.map((target) => this.target(target, 'delete'));
        return this.other(node, 'del', targets);
      }
      case Type.Except: {
        const { typeExpr, name, exceptSuite } = node.d;
        const head = [...this.all([typeExpr]), ...(name ? [this.target(name)] : [])];
        return this.other(node, 'except', this.all([exceptSuite], head));
      }
      default: {
        const construct = CONSTRUCTS[node.nodeType] ?? 'expression';
        return this.other(node, construct, this.all(getChildNodes(node)));
      }
    }
  }

  /** Pyright nests `a = b = 1` to the left, and keeps `a: int` on the target. */
  private chain(node: AssignmentNode): { targets: Node[]; annotation?: Node; value: Node } {
    const links: ParseNode[] = [];
    const collect = (link: ParseNode): void => {
      if (link.nodeType !== Type.Assignment) links.push(link);
      else [link.d.leftExpr, link.d.rightExpr].forEach(collect);
    };
    collect(node);
    links.sort((a, b) => a.start - b.start);
    const value = this.node(links.pop() ?? node.d.rightExpr);
    const [first] = links;
    if (first?.nodeType !== Type.TypeAnnotation) {
      return { targets: links.map((link) => this.target(link)), value };
    }
    const annotation = this.node(first.d.annotation);
    return { targets: [this.target(first.d.valueExpr)], annotation, value };
  }

  private target(node: ParseNode, use: Name['use'] = 'write'): Node {
    if (node.nodeType === Type.Name) return this.name(node, use);
    if (node.nodeType === Type.Unpack) {
      const operands = [this.target(node.d.expr, use)];
      return { kind: 'operation', ...this.span(node), operator: '*', operands };
    }
    if (node.nodeType !== Type.Tuple && node.nodeType !== Type.List) return this.node(node);
    const items = node.d.items.map((item) => this.target(item, use));
    return { kind: collectionKind(node.nodeType), ...this.span(node), items };
  }

  private string(node: StringListNode): Node {
    const parts: (string | Node)[] = [];
    let content: Span | undefined;
    let isFormatted = false;
    for (const piece of node.d.strings) {
      if (piece.nodeType === Type.String) {
        const { token } = piece.d;
        const start = token.start + token.prefixLength + token.quoteMarkLength;
        const inside = this.place(start, start + token.escapedValue.length);
        content = { start: (content ?? inside).start, end: inside.end };
        parts.push(piece.d.value);
        continue;
      }
      isFormatted = true;
      const { middleTokens, fieldExprs, formatExprs } = piece.d;
      const inOrder = [...middleTokens, ...fieldExprs, ...formatExprs];
      for (const part of inOrder.sort((a, b) => a.start - b.start)) {
        parts.push('nodeType' in part ? this.node(part) : part.escapedValue);
      }
    }
    const at = this.span(node);
    if (isFormatted || !content) return { kind: 'format-string', ...at, parts };
    const value = parts.filter((part) => typeof part === 'string').join('');
    return { kind: 'string', ...at, value, content };
  }

  private dictionary(node: DictionaryNode): Node {
    const [first] = node.d.items;
    if (first?.nodeType === Type.Comprehension) return this.comprehension(first, node);
    const entries = node.d.items.map((item) =>
      item.nodeType === Type.DictionaryKeyEntry
        ? { key: this.node(item.d.keyExpr), value: this.node(item.d.valueExpr) }
        : { value: this.node(item.d.expr) },
    );
    return { kind: 'dictionary', ...this.span(node), entries };
  }

  private comprehension(node: ComprehensionNode, whole: ParseNode): Node {
    const loops: (ComprehensionLoop & { conditions: Node[] })[] = [];
    for (const clause of node.d.forIfNodes) {
      if (clause.nodeType === Type.ComprehensionIf) {
        loops.at(-1)?.conditions.push(this.node(clause.d.testExpr));
      } else {
        const target = this.target(clause.d.targetExpr);
        loops.push({ target, iterable: this.node(clause.d.iterableExpr), conditions: [] });
      }
    }
    const { expr } = node.d;
    const isPair = expr.nodeType === Type.DictionaryKeyEntry;
    const results = this.all(isPair ? [expr.d.keyExpr, expr.d.valueExpr] : [expr]);
    return { kind: 'comprehension', ...this.span(whole), results, loops };
  }

  private arguments(nodes: readonly ArgumentNode[]): Argument[] {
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

  private parameters(nodes: readonly ParameterNode[]): Parameter[] {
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

  private error(node: ErrorNode): Node {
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

  private other(node: ParseNode, construct: Other['construct'], children: Node[]): Other {
    return { kind: 'other', ...this.span(node), construct, children };
  }

  private name(node: NameNode, use: Name['use']): Name {
    const { start, end } = this.span(node.d.token);
    return { kind: 'name', start, end, text: node.d.value, use };
  }

  /** By its token, since Pyright stretches a name over the parentheses around it. */
  private word(node: NameNode): Identifier {
    const { start, end } = this.span(node.d.token);
    return { start, end, text: node.d.value };
  }

  private moduleName(node: ModuleNameNode): Identifier {
    const parts = node.d.nameParts.map((part) => part.d.value);
    return { ...this.span(node), text: '.'.repeat(node.d.leadingDots) + parts.join('.') };
  }

  private span({ start, length }: Range): Span {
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

function symbolOf(operator: OperatorType): string {
  return OperatorTypeNameMap[operator].trim();
}
