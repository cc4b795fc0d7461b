/** Indexes one of the project's Python files: its scopes, bindings, calls and assignments. */
import type {
  Assignment,
  Call,
  ClassDefinition,
  Dictionary,
  For,
  FunctionDefinition,
  Import,
  PythonNode,
} from '../../compiler/python/ast';
import { parseModule } from '../../compiler/python/parse';
import { childrenOf } from '../../compiler/python/walk';
import type { FileSpan } from '../../project/python-side';
import { span, type Span } from '../../util/span';

/** A piece of Python, with the scope that gives its names their meaning. */
export interface ScopedNode<Kind extends PythonNode = PythonNode> {
  readonly node: Kind;
  readonly scope: PythonScope;
}

export interface PythonScope {
  readonly file: PythonFile;
  readonly parent?: PythonScope;
  readonly owner?: FunctionDefinition | ClassDefinition;
  /**
   * Each name's bindings in source order. Those of a class include what its methods assign to
   * `self`.
   */
  readonly bindings: Map<string, PythonBinding[]>;
  readonly returns: PythonNode[];
  /** During a call of a method, the class of `self`, which may be a subclass of the method's own. */
  readonly receiverClass?: PythonScope;
}

/** One place that gives a name a value. A parameter or a loop variable has none that we know. */
export interface PythonBinding {
  readonly name: Span;
  /** The offset from which the name has this value. */
  readonly from: number;
  readonly value?: ScopedNode;
  /** The dotted name of what is imported, with its leading dots. */
  readonly imported?: string;
  /** The binding is in a branch or a loop, so the name may still have its earlier value. */
  readonly isConditional?: boolean;
}

/** A call of a method that adds to a variable, an assignment to one of its items, `+=` or `|=`. */
export interface Mutation extends ScopedNode<Call | Assignment> {
  readonly variable: PythonNode;
  readonly loop?: For;
}

/** Resolves the imports of a Python file. */
export interface Importer {
  /** The file of the module with this dotted name, which may be relative to `from`. */
  load(from: string, dottedName: string): PythonFile | undefined;
  /** The dotted name of the module at `path`. */
  nameOf(path: string): string;
}

interface VisitContext {
  readonly scope: PythonScope;
  readonly loop?: For;
  readonly isConditional?: boolean;
}

const BRANCHES = new Set(['if', 'try', 'except', 'match', 'while']);
const MUTATORS = new Set(['append', 'insert', 'extend', 'update', 'setdefault']);

/** A parsed Python file, with its scopes and the constructs that discovery searches. */
export class PythonFile {
  readonly scope: PythonScope = { file: this, bindings: new Map(), returns: [] };
  readonly calls: ScopedNode<Call>[] = [];
  readonly assignments: ScopedNode<Assignment>[] = [];
  readonly dictionaries: ScopedNode<Dictionary>[] = [];
  readonly definitions: ScopedNode<FunctionDefinition | ClassDefinition>[] = [];
  /** The modules of `from … import *`. */
  readonly starImports: string[] = [];
  /** The changes to each variable, keyed by how it is written, such as `dirs` or `self.dirs`. */
  readonly mutations = new Map<string, Mutation[]>();
  private readonly bodies = new Map<PythonNode, PythonScope>();

  constructor(
    readonly path: string,
    readonly text: string,
    readonly importer: Importer,
  ) {
    try {
      for (const node of parseModule(text).body) this.visit(node, { scope: this.scope });
    } catch (error) {
      // Code that is nested too deeply overflows the stack. What was visited before it is kept.
      if (!(error instanceof RangeError)) throw error;
    }
  }

  /** The scope inside a function or class. */
  bodyOf(definition: PythonNode): PythonScope | undefined {
    return this.bodies.get(definition);
  }

  written({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  locate({ start, end }: Span): FileSpan {
    return { path: this.path, span: span(start, end) };
  }

  private visit(node: PythonNode, around: VisitContext): void {
    const { scope } = around;
    let inside = around;
    switch (node.kind) {
      case 'string':
      case 'constant':
        return;
      case 'name':
        if (node.use === 'write') this.bindUnknown(node, scope);
        return;
      case 'attribute':
        return this.visit(node.object, around);
      case 'function':
      case 'class':
        return this.define(node, around);
      case 'import':
        return this.import(node, around);
      case 'assignment':
        this.assign(node, around);
        break;
      case 'dictionary':
        this.dictionaries.push({ node, scope });
        break;
      case 'return':
        if (node.value) scope.returns.push(node.value);
        break;
      case 'call':
        this.call(node, around);
        break;
      case 'for':
        inside = { scope, loop: node, isConditional: true };
        break;
      case 'other':
        if (BRANCHES.has(node.construct))
          inside = { scope, loop: around.loop, isConditional: true };
        break;
      default:
    }
    childrenOf(node).forEach((child) => this.visit(child, inside));
  }

  private call(node: Call, around: VisitContext): void {
    this.calls.push({ node, scope: around.scope });
    const { callee } = node;
    if (callee.kind === 'attribute' && MUTATORS.has(callee.member.text)) {
      this.mutate(callee.object, node, around);
    }
  }

  private define(node: FunctionDefinition | ClassDefinition, around: VisitContext): void {
    const site = { node, scope: around.scope };
    const scope: PythonScope = {
      file: this,
      parent: around.scope,
      owner: node,
      bindings: new Map(),
      returns: [],
    };
    this.definitions.push(site);
    this.bodies.set(node, scope);
    append(around.scope.bindings, node.name.text, { name: node.name, from: node.end, value: site });
    for (const { name } of node.kind === 'function' ? node.parameters : []) {
      append(scope.bindings, name.text, { name, from: name.end });
    }
    for (const decorator of node.decorators) this.visit(decorator, around);
    for (const statement of node.body) this.visit(statement, { scope });
  }

  private import({ from, names, end }: Import, { scope, isConditional }: VisitContext): void {
    const prefix = from ? from.text.replace(/[^.]$/, '$&.') : '';
    for (const { name, alias } of names) {
      if (name.text === '*') this.starImports.push(from?.text ?? '');
      // `import a.b` binds `a`.
      const imported = from || alias ? name.text : name.text.replace(/\..*/, '');
      const binding = {
        name: alias ?? name,
        from: end,
        imported: prefix + imported,
        isConditional,
      };
      append(scope.bindings, alias?.text ?? imported, binding);
    }
  }

  private assign(node: Assignment, around: VisitContext): void {
    const { scope, isConditional } = around;
    this.assignments.push({ node, scope });
    for (const [target, given] of node.targets.flatMap((each) => unpacked(each, node.value))) {
      const value = given && { node: given, scope };
      const boundTo = (name: Span): PythonBinding => ({
        name,
        from: node.end,
        value,
        isConditional,
      });
      if (target.kind === 'subscript') this.mutate(target.object, node, around);
      else if (['+=', '|='].includes(node.operator)) this.mutate(target, node, around);
      else if (target.kind === 'name') {
        append(scope.bindings, target.text, boundTo(target));
      } else if (target.kind === 'attribute' && this.written(target.object) === 'self') {
        const members = enclosingClass(scope)?.bindings;
        if (members) append(members, target.member.text, boundTo(target.member));
      }
    }
  }

  /** Binds a name whose value we cannot tell, such as a loop variable. */
  private bindUnknown(name: Span, scope: PythonScope): void {
    const text = this.written(name);
    const isAssigned = scope.bindings.get(text)?.at(-1)?.name === name;
    if (!isAssigned) append(scope.bindings, text, { name, from: name.end });
  }

  private mutate(
    variable: PythonNode,
    node: Call | Assignment,
    { scope, loop }: VisitContext,
  ): void {
    if (variable.kind !== 'name' && variable.kind !== 'attribute') return;
    append(this.mutations, this.written(variable), { node, scope, variable, loop });
  }
}

/** `node`, in the scope of `site`. */
export function inScopeOf<Kind extends PythonNode>(site: ScopedNode, node: Kind): ScopedNode<Kind> {
  return { node, scope: site.scope };
}

/**
 * Where to point at a node: the name of a function or class, or the text between a string's quotes.
 */
export function locationOf({ node, scope }: ScopedNode): FileSpan {
  if (node.kind === 'function' || node.kind === 'class') return scope.file.locate(node.name);
  return scope.file.locate(node.kind === 'string' ? node.content : node);
}

/** Identifies a node by its position, because a file may be parsed more than once. */
export function keyOf({ node, scope }: ScopedNode): string {
  return `${scope.file.path}:${node.start}`;
}

export function enclosingClass(scope: PythonScope | undefined): PythonScope | undefined {
  if (!scope || scope.owner?.kind === 'class') return scope;
  return scope.receiverClass ?? enclosingClass(scope.parent);
}

/** Each target of `a, b = x, y` with its value. */
function unpacked(
  target: PythonNode,
  value: PythonNode | undefined,
): [PythonNode, PythonNode | undefined][] {
  if (target.kind !== 'tuple' && target.kind !== 'list') return [[target, value]];
  const values =
    value?.kind === 'tuple' && value.items.length === target.items.length ? value.items : [];
  return target.items.flatMap((item, index) => unpacked(item, values[index]));
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
