/** The syntax tree of a Plim template. */
import type { Span } from '../../util/span';
import type { Excerpt } from './excerpt';

/**
 * All offsets are in the Plim source. A node's span runs from its first character, after the
 * indentation, to the end of the last line that belongs to it.
 */
export interface PlimTree {
  readonly children: readonly PlimNode[];
  readonly dropped: readonly DroppedText[];
  readonly frontMatter?: FrontMatter;
  /**
   * The top-level nodes around an offset: at least the last that starts at or before it, the node
   * before that, and the comments above them. Cheaper than `children` after an edit.
   */
  childrenNear(offset: number): readonly PlimNode[];
}

/** Data above the template, with the line of `===` that ends it. */
export interface FrontMatter extends Span {
  readonly yaml: Excerpt;
}

/** Text that Plim reads past silently, and that never reaches the output. */
export interface DroppedText extends Span {
  readonly reason:
    /** What follows a keyword that takes nothing more: `ault` in `-default`. */
    | 'after-keyword'
    /** The rest of a line after a backslash. */
    | 'after-backslash'
    /** What follows the colon of `script:` or `style:`. */
    | 'after-colon'
    /** Lines searched for the end of a bracket that opens in the first word of a tag's text. */
    | 'bracket-search';
}

export type PlimNode =
  | ElementNode
  | RawTextElementNode
  | TextNode
  | EmbeddedNode
  | OutputNode
  | HtmlNode
  | DoctypeNode
  | CommentNode
  | ControlNode
  | ClauseNode
  | JumpNode
  | PythonBlockNode
  | DirectiveNode
  | BlockNode
  | CustomNode
  | InvalidNode;

/** `name#id.class attributes content`: the shape of a tag's line, and of a directive's. */
export interface TagHead extends Span {
  /** Empty for the `div` that `#id` and `.class` imply. */
  readonly name: Excerpt;
  /** Without the `#`. */
  readonly id?: Excerpt;
  /** Without their dots. */
  readonly classes: readonly Excerpt[];
  readonly attributes: readonly PlimAttribute[];
  /** The attribute list with its parentheses, if it has them. */
  readonly parentheses?: Span;
  readonly content?: TextNode | OutputNode;
  /** The `:` that nests the rest of the line. A head has this or content, never both. */
  readonly colon?: Span;
}

export type PlimAttribute = ValueAttribute | FlagAttribute | SpreadAttribute;

export interface ValueAttribute extends Span {
  /** `a="text"` or `a=1`; `a=python`; `a=python?`. */
  readonly kind: 'literal' | 'expression' | 'conditional';
  readonly name: Excerpt;
  /** Without its quotes, `${}` or parentheses, and with escapes resolved. */
  readonly value: Excerpt;
}

/** A name alone, in parentheses: `input(disabled)`. */
export interface FlagAttribute extends Span {
  readonly kind: 'flag';
  readonly name: Excerpt;
}

/** `**mapping` */
export interface SpreadAttribute extends Span {
  readonly kind: 'spread';
  readonly value: Excerpt;
}

export interface ElementNode extends Span {
  readonly kind: 'element';
  readonly head: TagHead;
  /** The indented lines, or the one node after the colon. */
  readonly children: readonly PlimNode[];
}

/** Any line that starts with `script` or `style`, in either case. Its body is not Plim. */
export interface RawTextElementNode extends Span {
  readonly kind: 'raw-text-element';
  readonly head: TagHead;
  readonly body: Excerpt;
}

export interface TextNode extends Span {
  readonly kind: 'text';
  /** A comma adds a space after the text. */
  readonly marker: '|' | ',' | '';
  readonly parts: readonly (Excerpt | EmbeddedNode)[];
}

/** Plim between backticks, inside text. */
export interface EmbeddedNode extends Span {
  readonly kind: 'embedded';
  readonly children: readonly PlimNode[];
}

export interface OutputNode extends Span {
  readonly kind: 'output';
  /** `=`, `==`, `=,` or `==,`. */
  readonly marker: Excerpt;
  /** With its filters, including the `n` that `==` adds. */
  readonly expression: Excerpt;
}

/** A line that starts with `<`. */
export interface HtmlNode extends Span {
  readonly kind: 'html';
  readonly markup: Excerpt;
  readonly children: readonly PlimNode[];
}

export interface DoctypeNode extends Span {
  readonly kind: 'doctype';
  readonly name: Excerpt;
}

export interface CommentNode extends Span {
  readonly kind: 'comment';
  /** Its first line, after the slash. */
  readonly text: Excerpt;
}

export type Statement = 'if' | 'for' | 'while' | 'with' | 'try';

export interface ControlNode extends Span {
  readonly kind: 'control';
  /** `if` for `-unless`, and `while` for `-until`. */
  readonly statement: Statement;
  readonly clauses: readonly [ClauseNode, ...ClauseNode[]];
}

export interface ClauseNode extends Span {
  readonly kind: 'clause';
  /** As written, without the dash. Plim matches prefixes, so it is `for` in `-format`. */
  readonly keyword: Excerpt;
  /** From the dash to the end of the condition. */
  readonly head: Span;
  readonly condition?: Excerpt;
  readonly children: readonly PlimNode[];
  /** Set on the second copy of an `-else` that Plim writes twice. */
  readonly repeated?: true;
}

/** `-return`, `-continue` or `-break`. */
export interface JumpNode extends Span {
  readonly kind: 'jump';
  readonly keyword: Excerpt;
}

export interface PythonBlockNode extends Span {
  readonly kind: 'python';
  /** `py`, `python` or a row of dashes, with its `!` if it has one. */
  readonly keyword: Excerpt;
  readonly moduleLevel: boolean;
  /** The code on the keyword's own line. */
  readonly inline?: Excerpt;
  readonly body: Excerpt;
}

export type DirectiveName =
  'def' | 'block' | 'call' | 'text' | 'include' | 'inherit' | 'namespace' | 'page';

/** A line that becomes a Mako tag. The head's content is the name, the file or the call's target. */
export interface DirectiveNode extends Span {
  readonly kind: 'directive';
  readonly directive: DirectiveName;
  readonly head: TagHead;
  readonly children: readonly PlimNode[];
  /** The indented lines of `-text`. */
  readonly body?: Excerpt;
}

export type BlockLanguage = 'markdown' | 'rest' | 'coffee' | 'scss' | 'stylus';

export interface BlockNode extends Span {
  readonly kind: 'block';
  readonly keyword: Excerpt;
  /** `scss` for `-sass` too, as in Plim. */
  readonly language: BlockLanguage;
  /** Without its indentation. */
  readonly body: Excerpt;
}

/** A line that one of the project's own parsers takes, and what is indented under it. */
export interface CustomNode extends Span {
  readonly kind: 'custom';
}

/** A line that is not Plim, such as a directive that is still being typed. */
export interface InvalidNode extends Span {
  readonly kind: 'invalid';
  readonly line: Excerpt;
  readonly children: readonly PlimNode[];
}
