import type { Clause, Tag } from '../../compiler/mako/tree';
import type * as python from '../../compiler/python/ast';
import { localName } from '../../compiler/python/names';
import { childrenOf, expressionsOf } from '../../compiler/python/walk';
import { shift, shiftWord, type Identifier } from '../../util/span';
import { contextKeyIn } from '../python-queries';
import type { Collector } from './collector';
import type { CallSite, Scope, TextOccurrence } from './model';

const TAKES_A_TEMPLATE = new Set(['get_namespace', 'get_template', 'include_file']);

/** Collects the names in one fragment, by Python's rules of scope. */
export class PythonBinder {
  /** Names that `global` or `nonlocal` takes out of a scope. */
  private foreign?: Map<Scope, Set<string>>;

  constructor(
    private readonly collector: Collector,
    private readonly base: number,
    private readonly clause?: Clause,
  ) {}

  all(nodes: readonly python.PythonNode[], scope: Scope): void {
    for (let index = 0; index < nodes.length; index++)
      this.visit(nodes[index] as python.PythonNode, scope);
  }

  parameters(parameters: readonly python.Parameter[], inner: Scope, outer: Scope, tag?: Tag): void {
    this.all(expressionsOf(parameters), outer);
    for (const node of parameters) {
      const details = { kind: 'parameter', parameter: { node, base: this.base }, tag } as const;
      inner.parameters.push(this.collector.declare(inner, this.place(node.name), details));
    }
  }

  /** Records a call, and leaves its callee and values to be visited. */
  call(site: Omit<CallSite, 'arguments'>, list: readonly python.Argument[]): void {
    const { base, collector } = this;
    const call: CallSite = {
      start: site.start,
      end: site.end,
      scope: site.scope,
      callee: site.callee,
      tag: site.tag,
      isCaptured: site.isCaptured,
      arguments: list.map(({ start, end, keyword, unpack, value }) => ({
        start: start + base,
        end: end + base,
        keyword: keyword && this.place(keyword),
        unpack,
        value: { node: value, base },
      })),
    };
    collector.calls.push(call);
    call.arguments.forEach(({ keyword }) => {
      if (!keyword) return;
      const { start, end, text } = keyword;
      collector.occurrences.push({ role: 'keyword', start, end, text, scope: site.scope, call });
    });
  }

  /** `tag` is the `<%call>` whose expression this is. */
  visit(node: python.PythonNode, scope: Scope, tag?: Tag): void {
    const { base, collector } = this;
    switch (node.kind) {
      case 'name':
        this.name(node, scope);
        return;
      case 'attribute': {
        this.visit(node.object, scope);
        const { start, end, text } = node.member;
        const object = { node: node.object, base };
        collector.occurrences.push({
          role: 'member',
          start: start + base,
          end: end + base,
          text,
          scope,
          object,
          inClosingTag: undefined,
        });
        return;
      }
      case 'call':
        this.pythonCall(node, scope, tag);
        this.visit(node.callee, scope);
        node.arguments.forEach(({ value }) => this.visit(value, scope));
        return;
      case 'string':
      case 'constant':
        return;
      case 'subscript':
        this.text('context-key', contextKeyIn(node), scope);
        break;
      case 'assignment':
        this.assignment(node, scope);
        return;
      case 'comprehension':
        this.comprehension(node, scope);
        return;
      case 'lambda':
      case 'function':
      case 'class':
        this.definition(node, scope);
        return;
      case 'import':
        this.import(node, scope);
        return;
      case 'global':
      case 'nonlocal':
        this.declareOuter(node.names, scope);
        return;
      default:
    }
    this.all(childrenOf(node), scope);
  }

  private name(node: python.Name, scope: Scope, value?: python.PythonNode): void {
    const { base, clause } = this;
    const { text, use } = node;
    if (use === 'read' || use === 'delete' || this.foreign?.get(scope)?.has(text)) {
      this.collector.name(use, node.start + base, node.end + base, text, scope);
    } else {
      const details = { use, clause, value: value && { node: value, base } };
      this.collector.assign(scope, this.place(node), { kind: 'variable' }, details);
    }
  }

  private assignment(node: python.Assignment, scope: Scope): void {
    const { operator, targets, annotation, value } = node;
    this.all(
      [value, annotation].filter((each) => each !== undefined),
      scope,
    );
    let owner = scope;
    while (operator === ':=' && owner.kind === 'comprehension' && owner.parent)
      owner = owner.parent;
    for (const target of targets) {
      if (target.kind !== 'name') this.visit(target, scope);
      else this.name(target, owner, operator === '=' || operator === ':=' ? value : undefined);
    }
  }

  private comprehension(node: python.Comprehension, outer: Scope): void {
    const inner = this.collector.scope('comprehension', shift(node, this.base), outer);
    node.loops.forEach(({ target, iterable, conditions }, index) => {
      this.visit(iterable, index === 0 ? outer : inner);
      this.all([target, ...conditions], inner);
    });
    this.all(node.results, inner);
  }

  private definition(
    node: python.Lambda | python.FunctionDefinition | python.ClassDefinition,
    outer: Scope,
  ): void {
    const kind = node.kind === 'class' ? 'class' : 'function';
    const header = node.kind === 'lambda' ? outer : this.typeScope(node, outer);
    const inner = this.collector.scope(kind, shift(node, this.base), header);
    if (node.kind === 'class')
      this.all(
        node.bases.map(({ value }) => value),
        header,
      );
    else this.parameters(node.parameters, inner, header);
    if (node.kind === 'function' && node.returns) this.visit(node.returns, header);
    if (node.kind === 'lambda') {
      this.visit(node.body, inner);
      return;
    }
    this.all(node.decorators, outer);
    this.collector.assign(outer, this.place(node.name), { kind, inner });
    this.all(node.body, inner);
  }

  /** Type parameters live in a scope of their own, around the signature and the body. */
  private typeScope(node: python.FunctionDefinition | python.ClassDefinition, outer: Scope): Scope {
    if (!node.typeParameters) return outer;
    const scope = this.collector.scope('function', shift(node, this.base), outer);
    this.parameters(node.typeParameters, scope, scope);
    return scope;
  }

  private import(node: python.Import, scope: Scope): void {
    for (const imported of node.names) {
      const name = localName(node, imported);
      if (name.text === '*' || !name.text) continue;
      const origin = node.from
        ? { module: node.from.text, member: imported.name.text }
        : { module: imported.alias ? imported.name.text : name.text };
      this.collector.assign(scope, this.place(name), { kind: 'python-import', origin });
    }
  }

  private declareOuter(names: readonly Identifier[], scope: Scope): void {
    const foreign = this.foreign?.get(scope) ?? new Set<string>();
    (this.foreign ??= new Map()).set(scope, foreign);
    for (const name of names) {
      foreign.add(name.text);
      this.collector.occurrences.push({ role: 'name', use: 'read', ...this.place(name), scope });
    }
  }

  private pythonCall(node: python.Call, scope: Scope, tag?: Tag): void {
    const { base } = this;
    const { callee, arguments: list } = node;
    const first = list[0]?.value;
    const second = list[1]?.value;
    const start = node.start + base;
    const end = node.end + base;
    if (first && isName(callee, 'capture') && !list[0]?.unpack) {
      this.call(
        { start, end, scope, callee: { node: first, base }, tag, isCaptured: true },
        list.slice(1),
      );
      return;
    }
    this.call({ start, end, scope, callee: { node: callee, base }, tag }, list);
    if (callee.kind === 'attribute') {
      if (TAKES_A_TEMPLATE.has(callee.member.text)) this.text('template-name', first, scope);
      else this.text('context-key', contextKeyIn(node), scope);
    } else if (isName(callee, 'panel')) {
      this.text('panel', first, scope);
    } else if (first && second?.kind === 'string' && /^(has|get)attr$/.test(nameOf(callee))) {
      const word = { ...shift(second.content, base), text: second.value };
      const object = { node: first, base };
      this.collector.occurrences.push({ role: 'member', ...word, scope, object, probed: true });
    }
  }

  private text(
    role: TextOccurrence['role'],
    node: python.PythonNode | undefined,
    scope: Scope,
  ): void {
    if (node?.kind !== 'string') return;
    this.collector.occurrences.push({
      role,
      ...shift(node.content, this.base),
      text: node.value,
      scope,
    });
  }

  private place(word: Identifier): Identifier {
    return shiftWord(word, this.base);
  }
}

function nameOf(node: python.PythonNode): string {
  return node.kind === 'name' ? node.text : '';
}

function isName(node: python.PythonNode, text: string): boolean {
  return nameOf(node) === text;
}
