/** The names of one template and the scopes they live in. Every offset counts in its Mako tree. */
import type { Attribute, Clause, Tag } from '../../compiler/mako/tree';
import type { Name, Parameter, PythonNode } from '../../compiler/python/ast';
import type { Identifier, Span } from '../../util/span';

export interface Names {
  /** What `<%! %>` defines. */
  readonly module: Scope;
  /** The top-level defs, named blocks, namespaces and `import=` names. */
  readonly declarations: Scope;
  readonly body: Scope;
  /** Outer scopes come before inner ones. */
  readonly scopes: readonly Scope[];
  /** Every binding, including those that a later one of the same name hides. */
  readonly bindings: readonly Binding[];
  /** In the order of the text. */
  readonly occurrences: readonly Occurrence[];
  readonly calls: readonly CallSite[];
  /** The binding of a def, named block or named namespace. */
  readonly bindingOf: ReadonlyMap<Tag, Binding>;
  /** The scope inside a def, block, call or namespace. */
  readonly scopeOf: ReadonlyMap<Tag, Scope>;
  /** What other templates can call: the top-level defs and named blocks. */
  readonly exports: ReadonlyMap<string, Binding>;
  /** The occurrence at an offset. One inside a `file=` wins over the attribute as a whole. */
  occurrenceAt(offset: number): Occurrence | undefined;
  /** The names that are read but not bound, and the keys of `context`, leaving out one occurrence. */
  freeWords(exceptAt: number): Set<string>;
}

export type ScopeKind =
  | 'module'
  | 'declarations'
  | 'body'
  | 'def'
  | 'block'
  /** The body of `<%call>` or `<%ns:def>`. */
  | 'call'
  | 'namespace'
  | 'function'
  | 'class'
  | 'comprehension';

export interface Scope extends Span {
  readonly kind: ScopeKind;
  /** Where a name that is not bound here is looked for. A top-level def does not see the body. */
  readonly parent?: Scope;
  readonly tag?: Tag;
  readonly bindings: Map<string, Binding>;
  /** The parameters in order. The body's are those of `<%page>`. */
  readonly parameters: Binding[];
}

export type BindingKind =
  | 'def'
  | 'block'
  | 'namespace'
  /** A name in a namespace's `import=`. */
  | 'imported-def'
  | 'parameter'
  | 'variable'
  | 'function'
  | 'class'
  | 'python-import';

export interface Binding {
  readonly kind: BindingKind;
  /** Where it is first bound. */
  readonly name: Identifier;
  readonly scope: Scope;
  /** The tag that declares it. */
  readonly tag?: Tag;
  /** The scope inside a def, block or function. */
  readonly inner?: Scope;
  readonly parameter?: Placed<Parameter>;
  /** For a Python import: the module, and the member taken from it, if any. */
  readonly origin?: { readonly module: string; readonly member?: string };
  /**
   * Where this template writes the bare name, declaration included. `ns.x` and `x=` do not count.
   */
  readonly occurrences: readonly NameOccurrence[];
  /** The occurrences that declare or assign the name. Cheaper to ask for than `occurrences`. */
  readonly writes: NameOccurrence[];
  /** The control line that first binds it. */
  readonly clause?: Clause;
}

/** A piece of a Python tree, whose offsets count from `base`. */
export interface Placed<T = PythonNode> {
  readonly node: T;
  readonly base: number;
}

interface Word extends Identifier {
  readonly scope: Scope;
  /** Whether the word is in a closing tag, which repeats the opening one. */
  inClosingTag?: boolean;
}

export interface NameOccurrence extends Word {
  readonly role: 'name';
  readonly use: Name['use'] | 'declare';
  /** Absent for what this template does not bind: built-ins, `import="*"`, context variables. */
  binding?: Binding;
  /**
   * Whether a def reads this variable of the body, which works only when the body calls the def.
   */
  throughContext?: boolean;
  /** What is assigned, in a plain `name = value`. */
  readonly value?: Placed;
  /** The control line that binds it. */
  readonly clause?: Clause;
}

/** `object.member`, the def of `<%ns:def>`, or the string in `hasattr(object, 'member')`. */
export interface MemberOccurrence extends Word {
  readonly role: 'member';
  readonly object: Placed;
  /** Whether the member is named in `hasattr` or `getattr`, and so need not exist. */
  readonly probed?: boolean;
}

/** `name=` in a call, a `<%ns:def>` tag or an include's `args`. */
export interface KeywordOccurrence extends Word {
  readonly role: 'keyword';
  readonly call: CallSite;
}

export interface AttributeOccurrence extends Word {
  /** The value of `file=` or `module=`. */
  readonly role: 'file' | 'module';
  readonly tag: Tag;
  readonly attribute: Attribute;
}

export interface TextOccurrence extends Word {
  /**
   * One of Mako's own filters, or the string in `context['x']` or `context.get('x')`, in
   * `get_namespace`, `get_template` or `include_file`, or in `panel('x')`.
   */
  readonly role: 'filter' | 'context-key' | 'template-name' | 'panel';
}

export type Occurrence =
  NameOccurrence | MemberOccurrence | KeywordOccurrence | AttributeOccurrence | TextOccurrence;

/** A Python call, `capture(f, …)` as a call of `f`, a `<%ns:def>` tag, or an `<%include>`. */
export interface CallSite extends Span {
  readonly scope: Scope;
  /** What is called. Absent for an include. */
  readonly callee?: Placed;
  readonly arguments: readonly CallArgument[];
  /** Whether it is written as `capture(f, …)`. */
  readonly isCaptured?: boolean;
  /** The `<%ns:def>`, `<%call>` or `<%include>` that makes the call. */
  readonly tag?: Tag;
}

export interface CallArgument extends Span {
  readonly keyword?: Identifier;
  readonly unpack?: '*' | '**';
  /** Absent for an argument that is written as a tag's attribute. */
  readonly value?: Placed;
}
