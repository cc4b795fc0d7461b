/**
 * The names that Mako finds in a piece of Python. It follows rules of its own rather than Python's,
 * and since it fetches from the context just the names it finds, those rules show in the output.
 */
import type { Identifier } from '../../../util/span';
import type { PythonNode } from '../../python/ast';
import { boundNames } from '../../python/names';
import { parseFragment } from '../../python/parse-fragment';
import { childrenOf } from '../../python/walk';

export interface PythonNames {
  /** Each name that is read, at its first mention. */
  readonly reads: ReadonlyMap<string, Identifier>;
  /** What Mako takes to be assigned, which includes the variables of comprehensions. */
  readonly binds: ReadonlySet<string>;
  /** What Python itself assigns in the enclosing function. */
  readonly assigns: ReadonlySet<string>;
}

/** Fragments of equal text share their nodes, so an edit searches only what it changed. */
const known = new WeakMap<readonly PythonNode[], PythonNames>();

export function namesIn(nodes: readonly PythonNode[]): PythonNames {
  let names = known.get(nodes);
  if (!names) known.set(nodes, (names = new NameSearch(nodes)));
  return names;
}

class NameSearch implements PythonNames {
  readonly reads = new Map<string, Identifier>();
  readonly binds = new Set<string>();
  readonly assigns = new Set<string>();
  /** The local names of the function or lambda that is being searched. */
  private locals?: Set<string>;
  private inComprehensionTarget = false;

  constructor(nodes: readonly PythonNode[]) {
    this.search(nodes);
  }

  private search(nodes: readonly PythonNode[]): void {
    for (const node of nodes) this.visit(node);
  }

  private visit(node: PythonNode): void {
    switch (node.kind) {
      case 'name':
        if (node.use === 'write' || node.use === 'update') this.bind(node.text);
        else this.read(node);
        break;
      case 'import':
        for (const { name, alias } of node.names)
          this.bind((alias ?? name).text.replace(/\..*/, ''));
        break;
      case 'class':
        // Mako looks at neither the bases nor the body.
        this.bind(node.name.text);
        break;
      case 'function':
      case 'lambda':
        this.visitFunction(node);
        break;
      case 'comprehension':
        this.visitComprehension(node);
        break;
      default:
        this.search(childrenOf(node));
    }
  }

  /** Mako skips decorators and defaults, and knows only the ordinary parameters. */
  private visitFunction(node: PythonNode & { kind: 'function' | 'lambda' }): void {
    if (node.kind === 'function') this.bind(node.name.text);
    const outer = this.locals;
    const ordinary = node.parameters.filter(({ category }) => category === 'ordinary');
    this.locals = new Set([...(outer ?? []), ...ordinary.map(({ name }) => name.text)]);
    this.search(node.kind === 'function' ? node.body : [node.body]);
    this.locals = outer;
  }

  /** Inside a function, Mako skips the element and the conditions. */
  private visitComprehension(node: PythonNode & { kind: 'comprehension' }): void {
    if (!this.locals) this.search(node.results);
    for (const { target, iterable, conditions } of node.loops) {
      this.inComprehensionTarget = true;
      this.visit(target);
      this.inComprehensionTarget = false;
      this.visit(iterable);
      if (!this.locals) this.search(conditions);
    }
  }

  private bind(name: string): void {
    (this.locals ?? this.binds).add(name);
    if (!this.locals && !this.inComprehensionTarget) this.assigns.add(name);
  }

  private read(name: Identifier): void {
    const { text } = name;
    if (text === 'print' || this.binds.has(text) || this.locals?.has(text)) return;
    if (!this.reads.has(text)) this.reads.set(text, name);
  }
}

export function importedNames(statement: string): string[] {
  return boundNames(parseFragment('block', statement, 0).syntax.nodes).map(({ text }) => text);
}
