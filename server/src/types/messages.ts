/** What the server and the type checker's thread say to each other. All of it is plain data. */
import type { FileSpan } from '../project/python-side';
import type { Position, Range } from '../util/line-index';
import type { Span } from '../util/span';

/** Where the imports of one Python project are looked for. */
export interface Environment {
  readonly root: string;
  /** The folders of the project's own modules. */
  readonly modulePaths: readonly string[];
  /** The `site-packages` folders of its virtual environments. */
  readonly libraryPaths: readonly string[];
}

/** One place that gives a name a value. The name's type is the union of its sources' types. */
export type ValueSource =
  /** An expression in a Python file, such as a value in a view's dictionary. */
  | ({ readonly kind: 'python' } & FileSpan)
  /** An expression in the Python that was written for a template, such as an argument to a def. */
  | ({ readonly kind: 'template' } & FileSpan)
  /** There are values that we cannot see. */
  | { readonly kind: 'unknown' };

/** A template, written as Python for the type checker. */
export interface TemplateModule {
  /** The template's own path. */
  readonly path: string;
  readonly text: string;
  /** The names that the text reads and does not define, each with the sources of its value. */
  readonly variables: readonly (readonly [name: string, sources: readonly ValueSource[]])[];
  /** The names that stand for what callers pass. Their sources are asked for when they are needed. */
  readonly parameters: readonly string[];
}

/** What callers pass to one parameter, with the modules of the templates that they are in. */
export interface PassedValues {
  readonly sources: readonly ValueSource[];
  readonly modules: readonly TemplateModule[];
}

export interface Completion {
  readonly label: string;
  /** LSP's `CompletionItemKind`. */
  readonly kind: number;
  readonly sortText?: string;
}

/** A declaration as Python code, and its docstring. */
export interface Description {
  readonly code: string;
  readonly docstring: string;
}

export interface PythonLocation {
  readonly path: string;
  readonly range: Range;
}

export interface Signature {
  readonly label: string;
  /** In `label`. */
  readonly parameters: readonly Span[];
  readonly active?: number;
  readonly docstring: string;
}

export type TypeProblem =
  | {
      readonly kind: 'member';
      readonly span: Span;
      readonly name: string;
      /** The type that lacks the member, as Python would write it. */
      readonly owner: string;
      /** The names of the classes in that type. A module has none. */
      readonly classes: readonly string[];
      /** Where the type is defined. Unknown subclasses are likelier in a library. */
      readonly origin: 'project' | 'standard' | 'library';
      /** The owner is a Pyramid request, to which add-ons give further members. */
      readonly isRequest: boolean;
      readonly members: readonly string[];
    }
  | { readonly kind: 'arguments'; readonly span: Span; readonly message: string };

/** The answer to each kind of question. Spans count in the module's text. */
export interface Answers {
  completion: readonly Completion[];
  /** Describes the completion whose label the question gives. */
  completionDetails: Description | undefined;
  hover: Description | undefined;
  definition: readonly PythonLocation[];
  typeDefinition: readonly PythonLocation[];
  signature: Signature | undefined;
  check: readonly TypeProblem[];
}

export interface Question<Kind extends keyof Answers = keyof Answers> {
  readonly kind: Kind;
  readonly environment: Environment;
  readonly module: TemplateModule;
  /** Counts the changes to the project. A type that was worked out under another revision is stale. */
  readonly revision: number;
  /** In the module's text. */
  readonly offset: number;
  readonly label?: string;
  /** A place in a Python file, which the question is about in place of `offset`. */
  readonly inPython?: { readonly path: string; readonly position: Position };
}

export type ToWorker =
  | { readonly type: 'question'; readonly id: number; readonly question: Question }
  /** A Python file has changed. `text` is its unsaved text, if an editor has it open. */
  | { readonly type: 'changed'; readonly path: string; readonly text?: string }
  /** Files were added or removed, so imports may now lead elsewhere. */
  | { readonly type: 'reset' };

export type FromWorker =
  | { readonly type: 'answer'; readonly answer: Answers[keyof Answers] }
  | { readonly type: 'cancelled' }
  | { readonly type: 'failure'; readonly stack: string }
  /** The thread is blocked until the server replies with `PassedValues`. */
  | { readonly type: 'parameter'; readonly path: string; readonly name: string };

/** The cells of the memory that both threads share. */
export const Signal = {
  /** The id of the question that is to be given up. */
  cancelled: 0,
  /** Set to 1 when the reply to a `parameter` message has been sent. */
  replied: 1,
} as const;
