import type { Identifier } from '../../../util/span';
import { isCall } from '../tags';
import { declaredName, type Clause, type MakoNode, type Tag } from '../tree';
import { bindsIn, bindsOfCall, parameterNames, readsOf } from './node-names';

/**
 * The names of one generated function. Mako starts a function by fetching every name that it reads,
 * unless the function binds that name somewhere or a function around it has it already.
 */
export class FunctionScope {
  /** The first mention of each. */
  readonly reads = new Map<string, Identifier>();
  readonly bound = new Set<string>();
  readonly parameters = new Set<string>();
  /** Defs that are local functions here. */
  readonly nestedDefs = new Map<string, Tag>();
  /** Whether a `<% %>` block binds a name. */
  hasAssignments = false;

  /** `isOutside` tells the names that the functions around this one have. */
  constructor(private readonly isOutside: (name: string) => boolean = () => false) {}

  /** The scope of a function inside this one. */
  inner(): FunctionScope {
    return new FunctionScope((name) => this.has(name) || this.reads.has(name));
  }

  /** The same, where this function fetches nothing and so leaves its reads to the inner one. */
  innerThatFetches(): FunctionScope {
    return new FunctionScope((name) => this.has(name));
  }

  /** Whether the function must fetch this name if it reads it. */
  lacks(name: string): boolean {
    return name !== 'context' && !this.isOutside(name) && !this.binds(name);
  }

  binds(name: string): boolean {
    return this.bound.has(name) || this.parameters.has(name);
  }

  /** Takes in the def, block or call that this is the scope of. */
  enter(tag: Tag): this {
    this.read(readsOf(tag));
    for (const name of parameterNames(tag)) this.parameters.add(name);
    if (isCall(tag)) for (const name of bindsOfCall(tag)) this.parameters.add(name);
    return this.scan(tag.children);
  }

  scan(nodes: readonly (MakoNode | Clause)[]): this {
    for (const node of nodes) {
      if (node.kind === 'text' || (node.kind === 'code' && node.moduleLevel)) continue;
      if (node.kind === 'tag') {
        this.scanTag(node);
        continue;
      }
      this.read(readsOf(node));
      if (node.kind === 'control') this.scan(node.clauses);
      if (node.kind === 'clause') this.bind(bindsIn(node.header)).scan(node.children);
      if (node.kind === 'code') {
        this.bind(bindsIn(node.code));
        this.hasAssignments ||= bindsIn(node.code).size > 0;
      }
    }
    return this;
  }

  private has(name: string): boolean {
    return this.binds(name) || this.nestedDefs.has(name) || this.isOutside(name);
  }

  private scanTag(tag: Tag): void {
    // Though a block is a function of its own, Mako counts all its names in the one around it too.
    if (tag.type === 'block') this.enter(tag);
    else this.read(readsOf(tag));
    if (tag.type === 'inherit') this.scan(tag.children);
    if (tag.type === 'page') for (const name of parameterNames(tag)) this.parameters.add(name);
    const name = tag.type === 'def' && tag.parent && declaredName(tag);
    if (name) this.nestedDefs.set(name.text, tag);
  }

  private read(names: readonly Identifier[]): void {
    for (const name of names) if (!this.reads.has(name.text)) this.reads.set(name.text, name);
  }

  private bind(names: Iterable<string>): this {
    for (const name of names) this.bound.add(name);
    return this;
  }
}
