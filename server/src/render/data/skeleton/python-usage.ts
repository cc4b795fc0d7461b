/** Infers the shape of a template's variables from how its Python uses them, for sample data. */
import type {
  Argument,
  PythonAttribute,
  Call,
  Name,
  PythonNode,
  Operation,
  Subscript,
} from '../../../compiler/python/ast';
import { words } from '../../../util/words';
import { childrenOf } from '../../../compiler/python/walk';
import { Shape, type ValueUse } from './shape';

/** What the names in one piece of Python stand for. */
export interface ShapeScope {
  read(name: Name): Shape;
  write(name: Name, value: Shape): void;
  /** Follows a call of a def into its body. False if the callee is no def. */
  callDef(call: Call, values: readonly Shape[]): boolean;
}

const STRING_METHODS = words(
  'capitalize casefold center encode endswith format join ljust lower lstrip partition replace ' +
    'rjust rsplit rstrip split splitlines startswith strip title upper zfill',
);
const KEEPS_ITEMS = words('iter list reversed set sorted tuple');
const TAKES_NUMBERS = words('abs divmod float hex int range round');
const NUMERIC_OPERATORS = words('- / // ** < > <= >= << >>');

/** Reads Python, and notes on each shape how it is used. */
export class PythonUsage {
  constructor(private readonly names: ShapeScope) {}

  /** The shape of the node's value. A value that does not come from a variable gets a new shape. */
  read(node: PythonNode): Shape {
    switch (node.kind) {
      case 'name':
        return node.use === 'write' ? new Shape() : this.names.read(node);
      case 'attribute':
        return this.read(node.object).member(node.member.text);
      case 'subscript':
        return this.subscript(node);
      case 'call':
        return this.call(node);
      case 'operation':
        return this.operation(node);
      case 'conditional':
        this.read(node.condition).note('tested');
        this.readAll([node.whenTrue, node.whenFalse], 'printed');
        return new Shape();
      case 'for':
        this.assign(node.target, this.read(node.iterable).item());
        this.readAll([...node.body, ...node.otherwise]);
        return new Shape();
      case 'comprehension':
        for (const { target, iterable, conditions } of node.loops) {
          this.assign(target, this.read(iterable).item());
          this.readAll(conditions, 'tested');
        }
        return Shape.listOf(this.readAll(node.results)[0] ?? new Shape());
      case 'assignment': {
        const value = node.value ? this.read(node.value) : new Shape();
        for (const target of node.targets) this.assign(target, value);
        return value;
      }
      default: {
        const [first] = this.readAll(childrenOf(node));
        if (node.kind === 'other' && node.construct === 'if') first?.note('tested');
        return new Shape();
      }
    }
  }

  readAll(nodes: readonly PythonNode[], use: ValueUse = 'mentioned'): Shape[] {
    return nodes.map((node) => this.read(node).note(use));
  }

  private assign(target: PythonNode, value: Shape): void {
    if (target.kind === 'name') {
      if (target.use === 'write') this.names.write(target, value);
    } else if (target.kind === 'tuple' || target.kind === 'list') {
      target.items.forEach((item, index) => this.assign(item, value.position(index)));
    }
  }

  private subscript({ object, indices }: Subscript): Shape {
    const container = this.read(object);
    const [index] = indices;
    this.readAll(indices);
    if (index?.kind === 'string') return container.member(index.value);
    if (index?.kind === 'constant' || index?.kind === 'operation') return container.item();
    // A slice is the same kind of value.
    if (index?.kind === 'other') return container;
    container.note('opaque');
    return new Shape();
  }

  private call(node: Call): Shape {
    const { callee } = node;
    const values = this.readAll(node.arguments.map(({ value }) => value));
    if (this.names.callDef(node, values)) return new Shape();
    const known =
      callee.kind === 'attribute'
        ? this.method(callee, node.arguments, values)
        : callee.kind === 'name' && builtIn(callee.text, values);
    if (known) return known;
    if (callee.kind !== 'attribute') this.read(callee).note('opaque');
    return new Shape();
  }

  private method(
    { object, member }: PythonAttribute,
    passed: readonly Argument[],
    values: Shape[],
  ): Shape {
    const name = member.text;
    const [key, fallback] = passed.map(({ value }) => value);
    const suitsDict = passed.length <= 2 && !passed.some(({ keyword }) => keyword);
    const owner = this.read(object);
    if (name === 'get' && suitsDict && key?.kind === 'string') {
      return withExample(owner.member(key.value), fallback);
    }
    if (name === 'items') return Shape.listOf(Shape.tupleOf(new Shape(), owner.value()));
    if (name === 'values') return Shape.listOf(owner.value());
    if (name === 'keys') owner.value();
    else if (name === 'get') owner.note('opaque');
    else if (STRING_METHODS.has(name)) owner.note('text');
    else owner.member(name).note('opaque');
    if (name === 'join' && object.kind === 'string') values[0]?.item().note('text');
    return new Shape();
  }

  private operation({ operator, operands }: Operation): Shape {
    const values = this.readAll(operands);
    const [left = new Shape(), right = new Shape()] = values;
    const [first, second] = operands;
    const noteAll = (use: ValueUse) => values.forEach((value) => value.note(use));
    if (operator === 'not' || operator === 'and') noteAll('tested');
    else if (operator === 'or') return left;
    else if (operator === '==' || operator === '!=') withExample(left, second);
    else if (operator === 'in' || operator === 'not in') right.note('sized');
    else if (operator === '%' && first?.kind === 'string') {
      if (/%[-+ #\d.]*[dfx]/.test(first.value)) right.note('number');
    } else if (operator === '+' && operands.some(({ kind }) => kind === 'string')) noteAll('text');
    else if (NUMERIC_OPERATORS.has(operator) || (operator === '*' && second)) noteAll('number');
    else if (operands.some((node) => typeof literalOf(node) === 'number')) noteAll('number');
    return new Shape();
  }
}

function builtIn(name: string, values: Shape[]): Shape | undefined {
  const [first = new Shape()] = values;
  if (KEEPS_ITEMS.has(name)) return Shape.listOf(first.item());
  if (name === 'enumerate') return Shape.listOf(Shape.tupleOf(new Shape(), first.item()));
  if (name === 'zip') return Shape.listOf(Shape.tupleOf(...values.map((value) => value.item())));
  if (name === 'len') first.note('sized');
  else if (name === 'sum') first.item().note('number');
  else if (TAKES_NUMBERS.has(name)) values.forEach((value) => value.note('number'));
  else return undefined;
  return new Shape();
}

function withExample(shape: Shape, node: PythonNode | undefined): Shape {
  shape.example ??= node && literalOf(node);
  return shape;
}

export function literalOf(node: PythonNode): Shape['example'] {
  return node.kind === 'string' || node.kind === 'constant' ? (node.value ?? undefined) : undefined;
}
