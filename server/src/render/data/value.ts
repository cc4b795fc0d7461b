/** The values of a JSON or YAML data file, in a form that loses nothing that Python would see. */
import type { Span } from '../../util/span';

/** A number as JSON text, since Python tells `1.0` from `1` and has integers of any size. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** A `Map` keeps keys in the order written, as a Python dict does. */
export type DataValue = null | boolean | string | Numeral | DataValue[] | DataObject;
export type DataObject = Map<string, DataValue>;

export interface DataDocument {
  /** Nothing for an empty file. */
  readonly value: DataValue | undefined;
  /** Where the last of these nested keys is written. */
  locate(keys: readonly string[]): Span;
}

/** What is wrong with a data file, and where. */
export class DataError extends Error {
  constructor(
    message: string,
    readonly span: Span = { start: 0, end: 0 },
  ) {
    super(message);
  }
}

const DEPTH_LIMIT = 200;

export function checkDepth(depth: number, where?: Span): void {
  if (depth <= DEPTH_LIMIT) return;
  throw new DataError(
    `The data is nested more than ${DEPTH_LIMIT} levels deep, or contains itself.`,
    where,
  );
}

/** JSON as Python reads it, which includes `NaN` and `Infinity`. */
export function toJson(value: DataValue): string {
  if (value instanceof Numeral) return value.text;
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`;
  if (!(value instanceof Map)) return JSON.stringify(value);
  return `{${[...value].map(([key, item]) => `${JSON.stringify(key)}:${toJson(item)}`).join(',')}}`;
}
