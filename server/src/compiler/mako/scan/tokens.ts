import type { Fragment } from '../../python/fragment';
import type { Identifier, Span } from '../../../util/span';
import type { Attribute, Code, Comment, Expression, TagType, Text } from '../tree';

/** A template as a flat list, before openings are paired with their ends. */
export type Token = Leaf | TagOpening | TagClosing | ControlOpening | ControlBranch | ControlEnd;
export type Leaf = Text | Comment | Expression | Code;

interface Paired extends Span {
  /** The same for an opening and its ending: `if` for a control line, `<def` for a tag. */
  readonly key: string;
}

export function tagKey(name: Identifier): string {
  return `<${name.text}`;
}

export interface TagOpening extends Paired {
  readonly kind: 'tag-opening';
  readonly type: TagType;
  readonly name: Identifier;
  readonly attributes: readonly Attribute[];
  readonly selfClosing: boolean;
  /** The tag already has a diagnostic, so a missing closing tag is not reported too. */
  readonly broken: boolean;
}

export interface TagClosing extends Paired {
  readonly kind: 'tag-closing';
  readonly name: Identifier;
}

export function tagClosing({ start, end }: Span, name: Identifier): TagClosing {
  return { kind: 'tag-closing', start, end, name, key: tagKey(name) };
}

interface ControlLine extends Span {
  readonly keyword: Identifier;
}

export interface ControlOpening extends ControlLine, Paired {
  readonly kind: 'control-opening';
  readonly header: Fragment;
}

/** `% elif`, `% else` or `% except`. */
export interface ControlBranch extends ControlLine {
  readonly kind: 'control-branch';
  readonly header: Fragment;
}

/** Its keyword includes the `end`. */
export interface ControlEnd extends ControlLine, Paired {
  readonly kind: 'control-end';
}
