import { isTopLevel } from '../../compiler/mako/names/outline';
import { argumentsOf } from '../../compiler/mako/tags';
import {
  attributeOf,
  declaredName,
  isFragment,
  type Attribute,
  type Clause,
  type MakoNode,
  type MakoTree,
  type Tag,
} from '../../compiler/mako/tree';
import { BUILTIN_FILTERS } from '../../compiler/mako/vocabulary';
import type * as python from '../../compiler/python/ast';
import type { Fragment } from '../../compiler/python/fragment';
import { span, type Identifier } from '../../util/span';
import { PythonBinder } from './bind-python';
import { Collector } from './collector';
import type { Binding, CallSite, Scope } from './model';

/** Where names of several kinds collide at the top level, the earliest kind here wins. */
const PRECEDENCE: readonly Binding['kind'][] = ['def', 'block', 'namespace', 'imported-def'];

/** Collects the scopes and names of a Mako tree, by Mako's rules of scope. */
export class TemplateBinder {
  readonly module: Scope;
  readonly declarations: Scope;
  readonly body: Scope;
  readonly bindingOf = new Map<Tag, Binding>();
  readonly scopeOf = new Map<Tag, Scope>();
  readonly exports = new Map<string, Binding>();
  /** The fragments whose names are bound only on demand, in the order of the text. */
  readonly deferred: DeferredFragment[] = [];

  constructor(
    tree: MakoTree,
    private readonly collector: Collector,
  ) {
    this.module = collector.scope('module', tree);
    this.declarations = collector.scope('declarations', tree, this.module);
    this.body = collector.scope('body', tree, this.declarations);
    this.nodes(tree.children, this.body);
  }

  private nodes(nodes: readonly MakoNode[], scope: Scope): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as MakoNode;
      const { kind } = node;
      if (kind === 'expression') {
        this.python(node.code, scope);
        if (node.filters) this.filters(node.filters, scope);
      } else if (kind === 'code') {
        this.python(node.code, node.moduleLevel ? this.module : scope);
      } else if (kind === 'control') {
        for (const clause of node.clauses) {
          this.python(clause.header, scope, clause);
          this.nodes(clause.children, scope);
        }
      } else if (kind === 'tag') {
        this.tag(node, scope);
      }
    }
  }

  private python(fragment: Fragment, scope: Scope, clause?: Clause): void {
    const { nodes, onlyReads } = fragment.syntax;
    // A tag that repeats an attribute lists its attributes out of order.
    const isInOrder = fragment.start > (this.deferred.at(-1)?.fragment.start ?? -1);
    if (onlyReads && isInOrder) this.deferred.push({ fragment, scope });
    else new PythonBinder(this.collector, fragment.start, clause).all(nodes, scope);
  }

  private filters({ syntax, start }: Fragment, scope: Scope): void {
    const binder = new PythonBinder(this.collector, start);
    for (const node of syntax.nodes) {
      const text = builtinFilterName(node);
      if (!text) binder.visit(node, scope);
      else
        this.collector.occurrences.push({
          role: 'filter',
          start: start + node.start,
          end: start + node.end,
          text,
          scope,
        });
    }
  }

  private tag(tag: Tag, scope: Scope): void {
    const inner = this.openScope(tag, scope);
    if (inner !== scope) this.scopeOf.set(tag, inner);
    if (tag.type === 'namespace') this.namespace(tag);
    else if (tag.type === 'def' || tag.type === 'block') this.callable(tag, scope, inner);
    else if (tag.type === 'namespace-call') this.namespaceCall(tag, scope);
    else if (tag.type === 'include') this.include(tag, scope);
    tag.attributes.forEach((attribute) => this.attribute(tag, attribute, scope, inner));
    this.nodes(tag.children, inner);
  }

  private openScope(tag: Tag, scope: Scope): Scope {
    const inside = span(tag.opening.end, tag.closing?.start ?? tag.end);
    switch (tag.type) {
      case 'def':
      case 'block':
        return this.collector.scope(
          tag.type,
          inside,
          isTopLevel(tag) ? this.declarations : scope,
          tag,
        );
      case 'call':
      case 'namespace-call':
        return this.collector.scope('call', inside, scope, tag);
      case 'namespace':
        return this.collector.scope('namespace', inside, this.declarations, tag);
      default:
        return scope;
    }
  }

  private attribute(tag: Tag, attribute: Attribute, outer: Scope, inner: Scope): void {
    const { name, value, python: fragment, parts } = attribute;
    const isCall = inner.kind === 'call' && inner.tag === tag;
    // Mako evaluates these before the template's body starts.
    const isEarly = tag.type === 'inherit' || tag.type === 'namespace';
    const valueScope = isEarly ? this.module : isCall ? outer : inner;
    parts?.forEach((part) => isFragment(part) && this.python(part, valueScope));
    if (
      name.text === 'file' ? isEarly || tag.type === 'include' : name.text === 'module' && isEarly
    ) {
      const role = name.text === 'file' ? 'file' : 'module';
      const { start, end, text } = value;
      this.collector.occurrences.push({ role, start, end, text, scope: outer, tag, attribute });
    }
    if (!fragment) return;
    const binder = new PythonBinder(this.collector, fragment.start);
    const { parameters, nodes } = fragment.syntax;
    const around = inner.tag === tag ? (inner.parent ?? outer) : this.declarations;
    if (parameters)
      binder.parameters(parameters, tag.type === 'page' ? this.body : inner, around, tag);
    else if (name.text.endsWith('filter')) this.filters(fragment, inner);
    else for (const node of nodes) binder.visit(node, around, isCall ? tag : undefined);
  }

  private callable(tag: Tag, scope: Scope, inner: Scope): void {
    const name = declaredName(tag);
    if (!name) return;
    const details = { kind: tag.type === 'def' ? 'def' : 'block', tag, inner } as const;
    const binding = isTopLevel(tag)
      ? this.declareAtTop(name, details)
      : this.collector.declare(scope, name, details);
    this.bindingOf.set(tag, binding);
    if (binding.scope === this.declarations) this.exports.set(name.text, binding);
  }

  private namespace(tag: Tag): void {
    const name = declaredName(tag);
    if (name) this.bindingOf.set(tag, this.declareAtTop(name, { kind: 'namespace', tag }));
    const list = attributeOf(tag, 'import')?.value;
    if (!list) return;
    for (const { 0: text, index } of list.text.matchAll(/[^\s,*]+/g)) {
      const start = list.start + index;
      this.declareAtTop({ text, start, end: start + text.length }, { kind: 'imported-def', tag });
    }
  }

  private declareAtTop(
    name: Identifier,
    details: Pick<Binding, 'kind' | 'tag' | 'inner'>,
  ): Binding {
    const { bindings } = this.declarations;
    const earlier = bindings.get(name.text);
    const binding = this.collector.declare(this.declarations, name, details);
    if (earlier && PRECEDENCE.indexOf(earlier.kind) < PRECEDENCE.indexOf(binding.kind)) {
      bindings.set(name.text, earlier);
    }
    return binding;
  }

  private namespaceCall(tag: Tag, scope: Scope): void {
    const { occurrences, calls } = this.collector;
    const node = dottedName(tag.name);
    new PythonBinder(this.collector, 0).visit(node, scope);
    if (tag.closing?.name.text === tag.name.text) {
      const first = occurrences.length;
      new PythonBinder(this.collector, 0).visit(dottedName(tag.closing.name), scope);
      occurrences.slice(first).forEach((each) => (each.inClosingTag = true));
    }
    const passed = argumentsOf(tag);
    const list = passed.map(({ start, end, name }) => ({ start, end, keyword: name }));
    const call: CallSite = {
      start: tag.opening.start,
      end: tag.opening.end,
      scope,
      callee: { node, base: 0 },
      tag,
      arguments: list,
    };
    calls.push(call);
    passed.forEach(({ name: { start, end, text } }) =>
      occurrences.push({ role: 'keyword', start, end, text, scope, call }),
    );
  }

  private include(tag: Tag, scope: Scope): void {
    const fragment = attributeOf(tag, 'args')?.python;
    const list = fragment?.syntax.arguments ?? [];
    const binder = new PythonBinder(this.collector, fragment?.start ?? 0);
    binder.call({ ...tag.opening, scope, tag }, list);
    binder.all(
      list.map(({ value }) => value),
      scope,
    );
  }
}

function builtinFilterName(node: python.PythonNode): string | undefined {
  if (node.kind === 'name') return BUILTIN_FILTERS.has(node.text) ? node.text : undefined;
  if (node.kind !== 'attribute' || builtinFilterName(node.object) !== 'decode') return undefined;
  return `decode.${node.member.text}`;
}

const MAX_WORDS = 20;

/** Reads a tag's `a.b:c` as the Python `a.b.c`. */
function dottedName({ text, start }: Identifier): python.PythonNode {
  const wordFrom = (from: number): Identifier => {
    let to = from;
    while (to < text.length && text[to] !== '.' && text[to] !== ':') to++;
    return { start: start + from, end: start + to, text: text.slice(from, to) };
  };
  const first = wordFrom(0);
  let node: python.PythonNode = {
    kind: 'name',
    start,
    end: first.end,
    text: first.text,
    use: 'read',
  };
  for (let count = 1; count < MAX_WORDS && node.end < start + text.length; count++) {
    const member = wordFrom(node.end - start + 1);
    node = { kind: 'attribute', start, end: member.end, object: node, member };
  }
  return node;
}

/** Python that assigns nothing, so that its names can be looked up later and in any order. */
export interface DeferredFragment {
  readonly fragment: Fragment;
  readonly scope: Scope;
}
