import type { Identifier, Span } from '../../util/span';
import type { Argument, PythonNode, Parameter, SyntaxDiagnostic } from './ast';
import { expressionsOf } from './walk';

/** What a piece of Python inside a template parses to. Spans count from the start of the piece. */
export interface FragmentSyntax {
  /**
   * Statements for a code block; one expression for `${…}`; one per filter for a filter list; the
   * statement with an empty body for a control line (`elif` reads as `if`, `else` and `try` as nothing).
   */
  readonly nodes: readonly PythonNode[];
  /** The name in a def's signature. */
  readonly name?: Identifier;
  /** For a signature or a parameter list. */
  readonly parameters?: readonly Parameter[];
  /** The annotation after a signature's `->`. */
  readonly returns?: PythonNode;
  /** For an argument list. */
  readonly arguments?: readonly Argument[];
  readonly diagnostics: readonly SyntaxDiagnostic[];
  /** Set on an expression or a control line that certainly binds no name and opens no scope. */
  readonly onlyReads?: boolean;
}

/**
 * A piece of Python at its place in a template. Equal pieces share their syntax, so that an edit
 * parses only what changed: `shift(node, fragment.start)` gives a node's place in the template.
 */
export interface Fragment extends Span {
  readonly text: string;
  readonly syntax: FragmentSyntax;
}

/** Every expression and statement at the top of a fragment, whatever its kind. */
export function rootsOf({
  nodes,
  parameters,
  returns,
  arguments: list,
}: FragmentSyntax): readonly PythonNode[] {
  if (parameters) return expressionsOf(parameters).concat(returns ?? []);
  return list ? list.map(({ value }) => value) : nodes;
}
