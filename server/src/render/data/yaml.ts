/** Parses a YAML data file into the same values as a JSON one. */
import type * as Yaml from 'yaml';
import { span, type Span } from '../../util/span';
import { checkDepth, DataError, Numeral, type DataDocument, type DataValue } from './value';

/** Generous for data written by hand, yet it stops aliases that multiply each other. */
const ALIAS_LIMIT = 10_000;

export function parseYaml(text: string): DataDocument {
  const yaml = require('yaml') as typeof Yaml;
  // A lone carriage return ends a line in YAML, but not for this library.
  const document = yaml.parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    intAsBigInt: true,
    merge: true,
    prettyErrors: false,
  });
  const [error] = [...document.errors, ...document.warnings.filter(isUnknownTag)];
  if (error) throw new DataError(`This is not valid YAML: ${causeOf(error)}.`, span(...error.pos));
  return {
    value: valueOf(resolveAliases(document, yaml), 0) ?? undefined,
    locate(keys) {
      const parent = document.getIn(keys.slice(0, -1), true);
      const pairs = yaml.isMap(parent) ? parent.items : [];
      const key = pairs.find(({ key }) => String(key) === keys.at(-1))?.key;
      return spanOf(yaml.isNode(key) ? key : document.contents);
    },
  };
}

function isUnknownTag({ code }: Yaml.YAMLError): boolean {
  return code === 'TAG_RESOLVE_FAILED';
}

function causeOf({ code, message }: Yaml.YAMLError): string {
  return code === 'MULTIPLE_DOCS'
    ? 'a data file holds one document, and a second starts here'
    : message;
}

function resolveAliases(document: Yaml.Document, yaml: typeof Yaml): unknown {
  const anchors = new Set<string | undefined>();
  yaml.visit(document, {
    Node(_key, node) {
      if (!yaml.isAlias(node)) anchors.add(node.anchor);
      else if (!anchors.has(node.source)) {
        throw new DataError(`No anchor &${node.source} comes before this alias.`, spanOf(node));
      }
    },
  });
  try {
    return document.toJS({ mapAsMap: true, maxAliasCount: ALIAS_LIMIT });
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw new DataError(`This YAML cannot be used: ${error.message}.`);
  }
}

function valueOf(value: unknown, depth: number): DataValue {
  checkDepth(depth);
  if (typeof value === 'bigint') return new Numeral(String(value));
  if (typeof value === 'number') {
    return new Numeral(/^-?\d+$/.test(String(value)) ? `${value}.0` : String(value));
  }
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Map) {
    return new Map([...value].map(([key, item]) => [String(key), valueOf(item, depth + 1)]));
  }
  if (value instanceof Uint8Array) throw new DataError('For bytes, use a .py data file.');
  if (!Array.isArray(value) && !(value instanceof Set)) return null;
  return [...(value as Iterable<unknown>)].map((item) => valueOf(item, depth + 1));
}

function spanOf(node: Yaml.Node | null): Span {
  return span(node?.range?.[0] ?? 0, node?.range?.[1] ?? 0);
}
