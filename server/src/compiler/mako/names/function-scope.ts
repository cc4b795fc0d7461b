/** Mako's rules of scope: which names each generated function binds, and which it fetches. */
import { remember } from '../../../util/memo';
import type { Identifier } from '../../../util/span';
import { isCall } from '../tags';
import { declaredName, type Clause, type MakoNode, type MakoTree, type Tag } from '../tree';
import { bindsIn, bindsOfCall, parameterNames, readsOf } from './node-names';
import { isTopLevel, outlineOf } from './outline';
import { importedNames } from './python-names';

/**
 * The names of one generated function. Mako starts a function by fetching every name that it reads,
 * unless the function binds that name somewhere or a function around it has it already.
 */
export class FunctionScope {
  /** Each name that the function reads, at its first mention. */
  readonly reads = new Map<string, Identifier>();
  readonly bound = new Set<string>();
  readonly parameters = new Set<string>();
  /** Defs that are local functions here. */
  readonly nestedDefs = new Map<string, Tag>();
  /** Whether a `<% %>` block binds a name. */
  hasAssignments = false;

  private constructor(
    private readonly parent: FunctionScope | undefined,
    /** False for a scope that only holds other functions, and leaves the fetching to them. */
    private readonly hasPrologue: boolean,
  ) {}

  /** The scope of the generated module, which has these global names. */
  static ofModule(globals: Iterable<string>): FunctionScope {
    return new FunctionScope(undefined, false).bind(globals);
  }

  /** The scope around the defs of a `<%namespace>`. They see nothing of the rest of the template. */
  static ofNamespace(tag: Tag): FunctionScope {
    return new FunctionScope(undefined, false).scan(tag.children);
  }

  /** The scope of the template's body. Call it on the module's scope. */
  body(tree: MakoTree): FunctionScope {
    return new FunctionScope(this, true).scan(tree.children);
  }

  /** The scope of a def, a block or a call tag's body that is defined in this scope. */
  inner(tag: Tag): FunctionScope {
    return new FunctionScope(this, true).enter(tag);
  }

  /** The scope that holds a call tag's body and its defs, side by side. */
  content(callTag: Tag): FunctionScope {
    return new FunctionScope(this, false).enter(callTag);
  }

  /** Whether this function, or one around it, starts by fetching the name. */
  fetches(name: string): boolean {
    const fetchesHere =
      this.hasPrologue && this.reads.has(name) && this.lacks(name) && !this.nestedDefs.has(name);
    return fetchesHere || (this.parent?.fetches(name) ?? false);
  }

  /** Whether the function must fetch this name if it reads it. */
  lacks(name: string): boolean {
    return name !== 'context' && !this.isOutside(name) && !this.binds(name);
  }

  binds(name: string): boolean {
    return this.bound.has(name) || this.parameters.has(name);
  }

  /** Collects the names of the def, block or call tag that this scope belongs to. */
  private enter(tag: Tag): this {
    this.read(readsOf(tag));
    for (const name of parameterNames(tag)) this.parameters.add(name);
    if (isCall(tag)) for (const name of bindsOfCall(tag)) this.parameters.add(name);
    return this.scan(tag.children);
  }

  private scan(nodes: readonly (MakoNode | Clause)[]): this {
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

  /** Whether a function around this one binds or fetches the name. */
  private isOutside(name: string): boolean {
    const { parent } = this;
    if (!parent) return false;
    if (parent.binds(name) || parent.nestedDefs.has(name)) return true;
    return (parent.hasPrologue && parent.reads.has(name)) || parent.isOutside(name);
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

/** The scopes of all the functions that one template compiles to, each worked out on first use. */
export class TemplateScopes {
  private readonly module: FunctionScope;
  private readonly scopes = new Map<Tag | undefined, FunctionScope>();
  private readonly contents = new Map<Tag, FunctionScope>();

  /** `imports` are the statements of the `imports` setting. */
  constructor(
    private readonly tree: MakoTree,
    imports: readonly string[],
  ) {
    this.module = FunctionScope.ofModule([
      'UNDEFINED',
      'STOP_RENDERING',
      ...imports.flatMap(importedNames),
      ...outlineOf(tree).moduleCode.flatMap(({ code }) => [...bindsIn(code)]),
    ]);
  }

  /** The scope of the function that runs a tag's content, or without a tag the template's body. */
  of(tag?: Tag): FunctionScope {
    return remember(this.scopes, tag, () => {
      if (!tag) return this.module.body(this.tree);
      if (isCall(tag)) return this.around(tag).inner(tag);
      if (tag.type !== 'def' && tag.type !== 'block') return this.of(tag.parent);
      return (isTopLevel(tag) ? this.module : this.around(tag.parent)).inner(tag);
    });
  }

  /** The scope in which the functions directly inside a tag are defined. */
  private around(tag: Tag | undefined): FunctionScope {
    if (!tag || !(isCall(tag) || tag.type === 'namespace')) return this.of(tag);
    return remember(this.contents, tag, () =>
      isCall(tag) ? this.of(tag.parent).content(tag) : FunctionScope.ofNamespace(tag),
    );
  }
}
