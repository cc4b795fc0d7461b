/** The syntax tree of a Mako template, and accessors for its tags. */
import type { CompileDiagnostic } from '../diagnostic';
import type { Fragment } from '../python/fragment';
import type { Identifier, Span } from '../../util/span';

export interface MakoTree extends Span {
  readonly kind: 'template';
  readonly text: string;
  readonly children: readonly MakoNode[];
  /** Every tag, at any depth, in the order they open. */
  readonly tags: readonly Tag[];
  readonly diagnostics: readonly CompileDiagnostic[];
}

export type MakoNode = Text | Comment | Expression | Code | Control | Tag;

/** Printed exactly as written. What Mako drops (an escaped newline, the `%` of `%%`) is in no node. */
export interface Text extends Span {
  readonly kind: 'text';
}

export interface Comment extends Span {
  readonly kind: 'comment';
  /** `## …`, `<%doc>`, or the magic encoding comment on the first line. */
  readonly style: 'line' | 'doc' | 'encoding';
  readonly content: Span;
}

/** `${code | filters}` */
export interface Expression extends Span {
  readonly kind: 'expression';
  readonly code: Fragment;
  readonly filters?: Fragment;
}

/** `<% code %>`, or `<%! code %>` at module level. */
export interface Code extends Span {
  readonly kind: 'code';
  readonly moduleLevel: boolean;
  readonly code: Fragment;
}

/** `% if` to `% endif`, and the like. */
export interface Control extends Span {
  readonly kind: 'control';
  readonly keyword: string;
  readonly clauses: readonly Clause[];
  /** The `% end…` line, with its indentation and line break. */
  readonly endLine?: Span & { readonly keyword: Identifier };
}

/** One control line and what it governs. */
export interface Clause extends Span {
  readonly kind: 'clause';
  readonly keyword: Identifier;
  /** The whole line, with its indentation and line break. */
  readonly line: Span;
  /** From the keyword to the colon, without a comment. */
  readonly header: Fragment;
  readonly children: readonly MakoNode[];
}

export type TagType =
  | 'page'
  | 'inherit'
  | 'include'
  | 'namespace'
  | 'def'
  | 'block'
  | 'call'
  | 'text'
  /** `<%ns:def>` */
  | 'namespace-call'
  | 'unknown';

export interface Tag extends Span {
  readonly kind: 'tag';
  readonly type: TagType;
  /** What follows `<%`. */
  readonly name: Identifier;
  /** Where a name is repeated, only the last attribute is kept, as in Mako. */
  readonly attributes: readonly Attribute[];
  readonly opening: Span;
  readonly selfClosing: boolean;
  readonly closing?: Span & { readonly name: Identifier };
  readonly children: readonly MakoNode[];
  /** The nearest tag around this one. */
  readonly parent?: Tag;
}

export interface Attribute extends Span {
  readonly name: Identifier;
  /** Between the quotes, as written. Mako reads CRLF in it as LF. */
  readonly value: Identifier;
  /** The value as literal text and `${…}`, where the attribute takes those (`file`, `cache_*`, arguments). */
  readonly parts?: readonly (Identifier | Fragment)[];
  /**
   * The value parsed as Python, for the attributes that hold code: a def's `name`, `args`, `expr`,
   * `filter`, `expression_filter`, `decorator`, `buffered`, `cached`, `inheritable` and
   * `enable_loop`.
   */
  readonly python?: Fragment;
}

export function attributeOf(
  { attributes }: Pick<Tag, 'attributes'>,
  name: string,
): Attribute | undefined {
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index]?.name.text === name) return attributes[index];
  }
  return undefined;
}

/** The `<%` and the name that a tag starts with. */
export function tagHead(name: Identifier): Span {
  return { start: name.start - '<%'.length, end: name.end };
}

export function isFragment(part: Identifier | Fragment): part is Fragment {
  return 'syntax' in part;
}

/** The name that a def, block or namespace tag declares, at its place in the template. */
export function declaredName(tag: Tag): Identifier | undefined {
  const attribute = attributeOf(tag, 'name');
  if (tag.type === 'block' || tag.type === 'namespace') {
    return attribute?.value.text ? attribute.value : undefined;
  }
  const signature = tag.type === 'def' ? attribute?.python : undefined;
  const name = signature?.syntax.name;
  return (
    name && {
      text: name.text,
      start: signature.start + name.start,
      end: signature.start + name.end,
    }
  );
}

/** The fragment that lists the filters of an expression or a tag. */
export function filterList(owner: Expression | Tag): Fragment | undefined {
  if (owner.kind === 'expression') return owner.filters;
  return attributeOf(owner, owner.type === 'page' ? 'expression_filter' : 'filter')?.python;
}

/** The fragment that lists a tag's parameters. For a call, they are those of its body. */
export function parameterList(tag: Tag): Fragment | undefined {
  if (tag.type === 'include') return undefined;
  return attributeOf(tag, tag.type === 'def' ? 'name' : 'args')?.python;
}
