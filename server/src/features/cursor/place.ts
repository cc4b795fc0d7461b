/** What kind of thing the cursor is in. Spans count in the template's file. */
import type { Tag, TagType } from '../../compiler/mako/tree';
import type { PlimNode, TagHead } from '../../compiler/plim/tree';
import type { Identifier, Span } from '../../util/span';

export type Place =
  | PythonPlace
  | TagNamePlace
  | AttributeNamePlace
  | AttributeValuePlace
  | PlimPlace
  /** After `</%`. */
  | { readonly kind: 'closing-tag'; readonly word: Identifier }
  /** After the `%` that starts a line. */
  | { readonly kind: 'control-keyword'; readonly word: Identifier }
  /** In what a Mako template prints, or a line of HTML in Plim. */
  | { readonly kind: 'markup'; readonly line?: Span }
  | { readonly kind: 'nowhere' };

export interface PythonPlace {
  readonly kind: 'python';
  /** `arguments` is the `args` of an include, and `parameters` is a signature being declared. */
  readonly role: 'code' | 'filters' | 'arguments' | 'parameters';
  readonly word: Identifier;
  /** The piece of Python up to the word, and after it. */
  readonly before: string;
  readonly after: string;
  /** An offset in the Mako tree that is in the same scope as the cursor. */
  readonly inTree: number;
  /** The tag, if the Python is in an attribute. */
  readonly tag?: Tag;
}

/** After `<%`, or where `-call` takes its def. */
export interface TagNamePlace {
  readonly kind: 'tag-name';
  readonly word: Identifier;
  readonly inTree: number;
  /** In Plim, the `-call` line. */
  readonly call?: TagHead;
  readonly tag?: Tag;
}

export interface AttributeNamePlace {
  readonly kind: 'attribute-name';
  readonly word: Identifier;
  readonly type: TagType;
  /** What follows `<%`, or would: `include`, `ui:card`. */
  readonly tagName: string;
  /** The tag's other attributes. */
  readonly given: readonly string[];
  readonly inTree: number;
}

/** In a value that is not Python. A def's name counts, up to its parameters. */
export interface AttributeValuePlace {
  readonly kind: 'attribute-value';
  readonly type: TagType;
  readonly name: string;
  readonly value: Identifier;
  readonly tag?: Tag;
  /** A second reading of the place: after Plim's `-include`, a file or an attribute may follow. */
  readonly orElse?: AttributeNamePlace;
}

export type PlimPlace =
  /** After the `-` that starts a line. */
  | { readonly kind: 'plim-keyword'; readonly word: Identifier; readonly path: readonly PlimNode[] }
  | { readonly kind: 'doctype'; readonly word: Identifier }
  | { readonly kind: 'element-name'; readonly word: Identifier }
  | { readonly kind: 'element-attribute'; readonly word: Identifier; readonly head: TagHead }
  | {
      readonly kind: 'element-value';
      readonly word: Identifier;
      readonly head: TagHead;
      readonly attribute: string;
    }
  /** In a style sheet or a `style` attribute. */
  | { readonly kind: 'plim-style' }
  /** In a `script` element or a `-coffee` block. */
  | { readonly kind: 'plim-script' };

export const NOWHERE: Place = { kind: 'nowhere' };
