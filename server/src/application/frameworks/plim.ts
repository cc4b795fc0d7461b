import { compilePattern } from '../../project/configuration/keys';
import type { Language } from '../../project/settings';
import { isTelling, UNKNOWN } from '../../util/string-pattern';
import { argumentOf, callsOf, isCall } from '../python/calls';
import { itemsOf } from '../python/collections';
import { locationOf, type PythonFile, type ScopedNode } from '../python/file';
import { calledName, dotted, follow, globalBinding, importObject } from '../python/names';
import { patternOf } from '../python/strings';
import { discoveredAt, type Framework } from './framework';

const FACTORY = 'preprocessor_factory';
const FLAGS = { i: /\b(I|IGNORECASE)\b/, x: /\b(X|VERBOSE)\b/, s: /\b(S|DOTALL)\b/ };

/** The lines that a project's own parsers take, from `preprocessor_factory(custom_parsers=…)`. */
export const plim: Framework = {
  clue: /\bplim\b|preprocessor_factory/,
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
  /** As `module:name`, when it is not Plim's stock preprocessor. */
  readonly preprocessor?: string;
}

/** What a `preprocessor=` argument makes of templates. Mako has other preprocessors than Plim. */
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

/** The same for a dotted name, as Pyramid's settings hold it. */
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
  if (!wrapsPlim) return { language: /plim/i.test(dotted(value)) ? 'plim' : 'mako' };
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
  return isTelling(pattern) && compilePattern(source) ? source : undefined;
}
