/** Evaluates Python expressions that build strings and paths, without running the code. */
import type {
  Call,
  Operation,
  PythonAttribute,
  PythonNode,
  Subscript,
} from '../../compiler/python/ast';
import { baseName, isAbsolute, parentOf } from '../../util/paths';
import {
  braceFormat,
  hasKnownName,
  ifKnown,
  isKnown,
  percentFormat,
  UNKNOWN,
} from '../../util/string-pattern';
import { positionalsOf, receiverOf } from './calls';
import { entryValue, itemsOf } from './collections';
import { choose, isTryingEveryBranch, withinBudget } from './evaluation';
import { inScopeOf, type ScopedNode } from './file';
import { calledName, dottedNameOf, follow, valueOf } from './names';

const LONGEST_STRING = 4096;

/**
 * The string or path that an expression gives, as a pattern. A path inside a package comes as an
 * asset specification, `package:path`.
 */
export function patternOf(site: ScopedNode | undefined): string {
  const pattern = site ? withinBudget(UNKNOWN, () => evaluate(site)) : UNKNOWN;
  return pattern.length > LONGEST_STRING ? UNKNOWN : pattern;
}

export function stringOf(site: ScopedNode | undefined): string | undefined {
  return ifKnown(patternOf(site));
}

/** The strings of a list, if all of them are known. */
export function stringsOf(site: ScopedNode | undefined): string[] | undefined {
  const patterns = site && itemsOf(site).map(patternOf);
  return patterns?.every(isKnown) ? patterns : undefined;
}

export function booleanOf(site: ScopedNode | undefined): boolean | undefined {
  const node = site && follow(site).node;
  return node?.kind === 'constant' ? Boolean(node.value) : undefined;
}

function evaluate(site: ScopedNode): string {
  const { node, scope } = site;
  const of = (inner: PythonNode) => patternOf(inScopeOf(site, inner));
  switch (node.kind) {
    case 'string':
      return node.value;
    case 'format-string':
      return node.parts.map((part) => (typeof part === 'string' ? part : of(part))).join('');
    case 'name': {
      const { path, importer } = scope.file;
      if (node.text === '__file__') return path;
      if (node.text === '__name__') return importer.nameOf(path);
      if (node.text === '__package__') return importer.nameOf(`${parentOf(path)}/__init__.py`);
      return patternOf(valueOf(site));
    }
    case 'conditional':
      return oneOf(node, [node.whenTrue, node.whenFalse].map(of));
    case 'operation':
      return operation({ node, scope });
    case 'attribute':
      return attribute({ node, scope });
    case 'subscript':
      return subscript({ node, scope });
    case 'call':
      return call({ node, scope });
    default:
      return UNKNOWN;
  }
}

/**
 * Picks among alternatives. A wholly unknown one is dropped, as it is usually a setting that is
 * rarely made.
 */
function oneOf(place: PythonNode, patterns: readonly string[]): string {
  const partly = isTryingEveryBranch() ? patterns.filter((each) => !isKnown(each)) : [];
  return choose(place, [...patterns.filter(isKnown), ...partly.filter(hasKnownName)]) ?? UNKNOWN;
}

function operation(site: ScopedNode<Operation>): string {
  const operands = site.node.operands.map((node) => inScopeOf(site, node));
  const [left, right] = operands;
  switch (site.node.operator) {
    case '+':
      return operands.map(patternOf).join('');
    case '/':
      return join(operands.map(patternOf));
    case '%':
      return percentFormat(patternOf(left), right ? itemsOf(right).map(patternOf) : []);
    case 'or':
      return oneOf(site.node, operands.map(patternOf));
    default:
      return UNKNOWN;
  }
}

const OS_CONSTANTS = new Map(Object.entries({ sep: '/', pardir: '..', curdir: '.' }));

function attribute(site: ScopedNode<PythonAttribute>): string {
  const object = inScopeOf(site, site.node.object);
  const member = site.node.member.text;
  if (member === 'parent') return parent(patternOf(object));
  if (member === '__file__') return `${dottedNameOf(object)}:__init__.py`;
  if (/^os(\.path)?$/.test(dottedNameOf(object))) return OS_CONSTANTS.get(member) ?? UNKNOWN;
  return patternOf(valueOf(site));
}

function subscript(site: ScopedNode<Subscript>): string {
  const { object, indices } = site.node;
  const [index] = indices;
  if (index?.kind === 'string') return patternOf(entryValue(site));
  if (index?.kind !== 'constant' || typeof index.value !== 'number') return UNKNOWN;
  if (object.kind === 'attribute' && object.member.text === 'parents') {
    const levels = Math.min(index.value + 1, 50);
    return Array.from({ length: levels }).reduce(parent, patternOf(inScopeOf(site, object.object)));
  }
  if (object.kind === 'attribute' && object.member.text === '__path__') {
    return `${dottedNameOf(inScopeOf(site, object.object))}:`;
  }
  if (object.kind === 'call' && dottedNameOf(inScopeOf(site, object.callee)) === 'os.path.split') {
    const path = patternOf(positionalsOf(inScopeOf(site, object))[0]);
    return index.value === 0 ? parent(path) : baseName(path);
  }
  return UNKNOWN;
}

const KEEPS_PATH =
  /^(abspath|realpath|normpath|normcase|expanduser|fspath|str|unicode|as_file|resolve|absolute|as_posix|replace|r?strip|decode)$/;

function call(site: ScopedNode<Call>): string {
  const name = calledName(site);
  const values = positionalsOf(site).map(patternOf);
  const [first = UNKNOWN, second = UNKNOWN] = values;
  const receiver = receiverOf(site);
  const isFunction = !receiver || /(^|\.)(os|\w*path)$/.test(dottedNameOf(receiver));
  const operand = () => (isFunction ? first : patternOf(receiver));

  if (/^(Pure)?(Posix|Windows)?Path$/.test(name)) return join(values);
  if (name === 'replace') return operand().replaceAll(first, () => second);
  if (KEEPS_PATH.test(name)) return operand();
  switch (name) {
    case 'join': {
      if (receiver?.node.kind !== 'string') return join(values);
      return positionalsOf(site).flatMap(itemsOf).map(patternOf).join(receiver.node.value);
    }
    case 'joinpath':
      return join([operand(), ...values]);
    case 'dirname':
      return parent(first);
    case 'with_name':
      return join([parent(operand()), first]);
    case 'format':
      return braceFormat(operand(), values);
    case 'getcwd':
    case 'cwd':
      return '.';
    case 'files':
      return `${first}:`;
    case 'resource_filename':
      return `${first}:${second}`;
    case 'get':
    case 'getenv':
      return second;
    default:
      return helperResult(site, name, values);
  }
}

/** A helper such as `resource_path('app:templates')` is taken to end in the path that it is given. */
function helperResult(site: ScopedNode<Call>, name: string, values: readonly string[]): string {
  const last = values.at(-1) ?? UNKNOWN;
  if (!isKnown(last) || !/path|dir|file|resource|root|^rel$|^here$/i.test(name)) {
    return patternOf(valueOf(site));
  }
  return last.includes(':') || isAbsolute(last) ? last : join([UNKNOWN, last]);
}

function join(parts: readonly string[]): string {
  const start = Math.max(0, parts.findLastIndex(isAbsolute));
  return parts.slice(start).filter(Boolean).join('/') || '.';
}

function parent(path: string): string {
  if (isAbsolute(path) && !path.endsWith('.')) return parentOf(path);
  return path.endsWith(':__init__.py') ? path.replace('__init__.py', '') : `${path}/..`;
}
