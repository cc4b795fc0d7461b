import type { Span } from '../util/span';

export interface FileSpan {
  readonly path: string;
  readonly span: Span;
}

export interface NamedLocation extends FileSpan {
  readonly name: string;
}

/** A string in a Python file that names a template. The span leaves out the quotes. */
export interface TemplateMention {
  readonly span: Span;
  readonly reference: string;
  readonly template: string | undefined;
  /** From Pyramid's `template#def.mako`. */
  readonly def?: string;
}

/** A place in Python that renders a template, with the context variables that its file passes. */
export interface View extends FileSpan {
  readonly variables: readonly { readonly name: string; readonly span: Span }[];
}

/** A name that a framework gives to a template. */
export interface InjectedName {
  readonly name: string;
  readonly description: string;
  readonly location?: FileSpan;
  readonly members?: readonly NamedLocation[];
}

/** A pyramid_layout panel. */
export interface Panel extends NamedLocation {
  readonly template?: string;
}
