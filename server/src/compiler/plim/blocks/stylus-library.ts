/** The parts of Stylus and nib that we use. Neither comes with types. */

export interface StylusNode {
  readonly nodeName: string;
  readonly filename?: string;
  readonly string?: string;
  readonly nodes?: readonly StylusNode[];
  readonly first?: StylusNode;
  /** The JavaScript behind a built-in function. */
  readonly fn?: unknown;
}

export interface ImportNode extends StylusNode {
  readonly path: StylusNode;
}

export interface Evaluator {
  /** What Stylus imports by itself: its standard library. */
  readonly imports: readonly string[];
  lookup(name: string): StylusNode | undefined;
  populateGlobalScope(): void;
  visitImport(node: ImportNode): StylusNode;
  invokeBuiltin(fn: unknown, args: StylusNode): StylusNode;
}

export type EvaluatorClass = new (...args: never[]) => Evaluator;

interface RenderOptions {
  readonly filename: string;
  /** Where imports are looked up, the last one first. Stylus adds to it. */
  readonly paths: string[];
  readonly use: readonly unknown[];
  readonly cache: boolean;
  readonly Evaluator: EvaluatorClass;
}

type Search<Found> = (name: string, folders: string[], ignored?: string) => Found | undefined;

export interface Stylus {
  readonly Evaluator: EvaluatorClass;
  readonly functions: Readonly<Record<string, unknown>>;
  readonly nodes: { readonly null: StylusNode };
  readonly utils: {
    /** Finds imports, and takes a glob. */
    find: Search<string[]>;
    /** Finds plug-ins and data. */
    lookup: Search<string>;
  };
  render(source: string, options: RenderOptions): string;
}

export interface Nib {
  (): unknown;
  readonly path: string;
}
