import type { Identifier, Span } from '../../util/span';

/**
 * The Python tree that the rest of the project sees. Constructs whose inner shape nothing needs
 * are `other`, with their children. Spans count from the start of the text that was parsed.
 */
export type PythonNode =
  | Name
  | PythonAttribute
  | Subscript
  | Call
  | StringLiteral
  | FormatString
  | Constant
  | Collection
  | Dictionary
  | Operation
  | Conditional
  | Comprehension
  | Lambda
  | Assignment
  | FunctionDefinition
  | ClassDefinition
  | Import
  | Return
  | Jump
  | For
  | ScopeDeclaration
  | Other;

export interface Name extends Identifier {
  readonly kind: 'name';
  /** `update` is the target of `+=` and its kin: read, then written. */
  readonly use: 'read' | 'write' | 'update' | 'delete';
}

export interface PythonAttribute extends Span {
  readonly kind: 'attribute';
  readonly object: PythonNode;
  /** Empty text when nothing is typed after the dot yet. */
  readonly member: Identifier;
}

export interface Subscript extends Span {
  readonly kind: 'subscript';
  readonly object: PythonNode;
  readonly indices: readonly PythonNode[];
}

export interface Argument extends Span {
  readonly keyword?: Identifier;
  readonly unpack?: '*' | '**';
  readonly value: PythonNode;
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly callee: PythonNode;
  readonly arguments: readonly Argument[];
}

/** One string or bytes literal, or several side by side, with no interpolation. */
export interface StringLiteral extends Span {
  readonly kind: 'string';
  readonly value: string;
  /** Between the quotes. */
  readonly content: Span;
}

export interface FormatString extends Span {
  readonly kind: 'format-string';
  /** Literal text and interpolated expressions, in order. */
  readonly parts: readonly (string | PythonNode)[];
}

export interface Constant extends Span {
  readonly kind: 'constant';
  readonly value: number | boolean | null;
}

export interface Collection extends Span {
  readonly kind: 'list' | 'tuple' | 'set';
  readonly items: readonly PythonNode[];
}

export interface Dictionary extends Span {
  readonly kind: 'dictionary';
  /** `**value` has no key. */
  readonly entries: readonly { readonly key?: PythonNode; readonly value: PythonNode }[];
}

export interface Operation extends Span {
  readonly kind: 'operation';
  /** As written: `+`, `%`, `or`, `not`, `not in`, `==`; `*` with one operand unpacks. */
  readonly operator: string;
  readonly operands: readonly PythonNode[];
}

export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly condition: PythonNode;
  readonly whenTrue: PythonNode;
  readonly whenFalse: PythonNode;
}

export interface ComprehensionLoop {
  readonly target: PythonNode;
  readonly iterable: PythonNode;
  readonly conditions: readonly PythonNode[];
}

/** A list, set or dictionary comprehension, or a generator expression. */
export interface Comprehension extends Span {
  readonly kind: 'comprehension';
  /** The element, or the key and the value. */
  readonly results: readonly PythonNode[];
  readonly loops: readonly ComprehensionLoop[];
}

export interface Parameter extends Span {
  readonly name: Identifier;
  readonly category: 'positional-only' | 'ordinary' | 'variadic' | 'keyword-only' | 'keywords';
  readonly annotation?: PythonNode;
  readonly defaultValue?: PythonNode;
}

export interface Lambda extends Span {
  readonly kind: 'lambda';
  readonly parameters: readonly Parameter[];
  readonly body: PythonNode;
}

/** Also the `as` of a `with` item. An annotation alone (`x: int`) has no value. */
export interface Assignment extends Span {
  readonly kind: 'assignment';
  /** `=`, `:=`, `as`, or `+=` and its kin. */
  readonly operator: string;
  readonly targets: readonly PythonNode[];
  readonly annotation?: PythonNode;
  readonly value?: PythonNode;
}

export interface FunctionDefinition extends Span {
  readonly kind: 'function';
  readonly name: Identifier;
  readonly decorators: readonly PythonNode[];
  /** The `[T: Bound]` after the name. A bound is the parameter's annotation. */
  readonly typeParameters?: readonly Parameter[];
  readonly parameters: readonly Parameter[];
  /** The annotation after `->`. */
  readonly returns?: PythonNode;
  readonly body: readonly PythonNode[];
}

export interface ClassDefinition extends Span {
  readonly kind: 'class';
  readonly name: Identifier;
  readonly decorators: readonly PythonNode[];
  readonly typeParameters?: readonly Parameter[];
  readonly bases: readonly Argument[];
  readonly body: readonly PythonNode[];
}

export interface ImportedName {
  /** The dotted module of `import a.b`, or the member (or `*`) of `from m import a`. */
  readonly name: Identifier;
  readonly alias?: Identifier;
}

export interface Import extends Span {
  readonly kind: 'import';
  /** The module after `from`, with its leading dots. */
  readonly from?: Identifier;
  readonly names: readonly ImportedName[];
}

export interface Return extends Span {
  readonly kind: 'return';
  readonly value?: PythonNode;
}

export interface Jump extends Span {
  readonly kind: 'break' | 'continue';
}

export interface For extends Span {
  readonly kind: 'for';
  readonly target: PythonNode;
  readonly iterable: PythonNode;
  readonly body: readonly PythonNode[];
  readonly otherwise: readonly PythonNode[];
}

export interface ScopeDeclaration extends Span {
  readonly kind: 'global' | 'nonlocal';
  readonly names: readonly Identifier[];
}

export interface Other extends Span {
  readonly kind: 'other';
  /** `error` stands for text that did not parse. */
  readonly construct:
    | 'if'
    | 'while'
    | 'try'
    | 'except'
    | 'with'
    | 'match'
    | 'del'
    | 'yield'
    | 'await'
    | 'statement'
    | 'expression'
    | 'error';
  readonly children: readonly PythonNode[];
}

export interface SyntaxDiagnostic extends Span {
  readonly message: string;
}

export interface Module {
  readonly body: readonly PythonNode[];
  readonly diagnostics: readonly SyntaxDiagnostic[];
}
