/** Finds where a project's Python turns Plim on, and which syntax it adds to Plim. */
import { compilePattern } from '../../project/configuration/keys';
import type { Language } from '../../project/settings';
import { hasKnownName, UNKNOWN } from '../../util/string-pattern';
import { argumentOf, callsOf, isCall } from '../python/calls';
import { itemsOf } from '../python/collections';
import { locationOf, type PythonFile, type ScopedNode } from '../python/file';
import { calledName, dottedNameOf, follow, globalBinding, importObject } from '../python/names';
import { patternOf } from '../python/strings';
import { discoveredAt, type Framework } from './framework';

const FACTORY = 'preprocessor_factory';
const FLAGS = { i: /\b(I|IGNORECASE)\b/, x: /\b(X|VERBOSE)\b/, s: /\b(S|DOTALL)\b/ };

/**
 * Finds the patterns of a project's own line parsers, in `preprocessor_factory(custom_parsers=…)`.
 */
export const plim: Framework = {
  prefilter: /\bplim\b|preprocessor_factory/,
  discover(codebase) {
    const calls = codebase.python(new RegExp(FACTORY)).flatMap((file) => callsOf(file, FACTORY));
    const [first] = calls;
    const customSyntax = calls
      .flatMap((call) => argumentOf(call, 'custom_parsers', 0) ?? [])
      .flatMap(itemsOf)
      .flatMap((parser) => regularExpression(itemsOf(parser)[0]) ?? []);
    if (!first || customSyntax.length === 0) return {};
    const origin = discoveredAt(FACTORY, locationOf(first));
    return { layers: [{ options: { customSyntax }, origin }] };
  },
};

export interface Preprocessing {
  readonly language: Language;
  /** The preprocessor as `module:name`, unless it is Plim's default. */
  readonly preprocessor?: string;
}

/** The language that a `preprocessor=` argument implies. Not every preprocessor is Plim's. */
export function preprocessing(argument: ScopedNode | undefined): Preprocessing {
  for (const item of argument ? itemsOf(argument) : []) {
    const value = follow(item);
    const found =
      value.node.kind === 'string'
        ? namedPreprocessing(value.node.value, value.scope.file)
        : preprocessingBy(value);
    if (found.language === 'plim') return found;
  }
  return { language: 'mako' };
}

/**
 * The language that a preprocessor implies which is given by its dotted name, as in Pyramid's
 * settings.
 */
export function namedPreprocessing(name: string, from: PythonFile | undefined): Preprocessing {
  const value = from && importObject(from, name);
  if (value) return preprocessingBy(follow(value));
  if (!/plim/i.test(name)) return { language: 'mako' };
  const preprocessor = name.replace(/\.(?=[^.:]+$)(?<!:.*)/, ':');
  return name.startsWith('plim.') ? { language: 'plim' } : { language: 'plim', preprocessor };
}

function preprocessingBy(value: ScopedNode): Preprocessing {
  const { node, scope } = value;
  const { file } = scope;
  const wrapsPlim =
    ['function', 'lambda', 'call'].includes(node.kind) &&
    /plim|preprocessor/i.test(file.written(node)) &&
    /\bplim\b/.test(file.text);
  if (!wrapsPlim) return { language: /plim/i.test(dottedNameOf(value)) ? 'plim' : 'mako' };
  const name = [...file.scope.bindings.keys()].find(
    (each) => globalBinding(file, each)?.value?.node === node,
  );
  return { language: 'plim', preprocessor: name && `${file.importer.nameOf(file.path)}:${name}` };
}

function regularExpression(site: ScopedNode | undefined): string | undefined {
  const call = site && follow(site);
  if (!call || !isCall(call) || calledName(call) !== 'compile') return undefined;
  const pattern = patternOf(argumentOf(call, 'pattern', 0));
  const flags = argumentOf(call, 'flags', 1);
  const written = flags ? flags.scope.file.written(flags.node) : '';
  const letters = Object.entries(FLAGS).flatMap(([flag, names]) =>
    names.test(written) ? flag : [],
  );
  const prefix = letters.length > 0 ? `(?${letters.join('')})` : '';
  const source = prefix + pattern.replaceAll(UNKNOWN, '.*');
  return hasKnownName(pattern) && compilePattern(source) ? source : undefined;
}
