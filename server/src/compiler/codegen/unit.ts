/** The state that the parts of the code generator share. */
import type { FunctionScope } from '../mako/names/function-scope';
import type { Outline } from '../mako/names/outline';
import type { MakoTree, Tag } from '../mako/tree';
import type { ReadableDialect } from './dialect';
import type { Filter } from './filters';
import { call, type Python, type PythonWriter } from './python-writer';

/** One template on its way to Python. */
export interface Unit {
  readonly tree: MakoTree;
  readonly outline: Outline;
  readonly out: PythonWriter;
  readonly dialect: ReadableDialect;
  readonly enableLoop: boolean;
  readonly defaultFilters: readonly Filter[];
  readonly pageFilters: readonly Filter[];
  readonly bufferFilters: readonly Filter[];
  /** Anonymous blocks are numbered in order, so that an edit to text does not rename them. */
  readonly anonymousBlocks: ReadonlyMap<Tag, number>;
}

/** Where statements are being written. */
export interface EmitContext {
  readonly unit: Unit;
  readonly scope: FunctionScope;
  /** The defs and blocks that can be called by their bare names. */
  readonly exports: ReadonlyMap<string, Tag>;
  /** Inside the template's body, whose variables the top-level defs that it calls can see. */
  readonly inBody: boolean;
  /** Whether names are looked for among those that `<%namespace import>` brings. */
  readonly seesImports: boolean;
}

export function filtered({ dialect }: Unit, value: Python, filters: readonly Filter[]): Python {
  return filters.reduce((inner, filter) => call(dialect.filter(filter), inner), value);
}
