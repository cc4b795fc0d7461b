/** Finds where a project uses Mako directly: its lookups, its templates and its custom tags. */
import type { Call } from '../../compiler/python/ast';
import type { Lookup } from '../../project/python-side';
import { distinct } from '../../util/lists';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf, encodingReadBy, isCall, pathReadBy } from '../python/calls';
import { inEveryBranch } from '../python/evaluation';
import { keyOf, locationOf, type PythonFile, type ScopedNode } from '../python/file';
import { dottedNameOf, follow } from '../python/names';
import { patternOf } from '../python/strings';
import { anyOf, discoveredAt, everyRoot, type Framework } from './framework';
import { readArguments } from './lookup-arguments';

const MAKES_LOOKUP = /TemplateLookup\w*\(|TemplateLookup as |_mako\.setup\(/;
const MAKES_TEMPLATE = /Template\([\s\S]{0,200}?\b(filename|preprocessor) *=|\bTemplate\(/;
const IMPORTS_TEMPLATE = /mako\.template|from mako import/;
/** Code that adds roots or templates to a lookup after it is constructed. */
const WIDENS_LOOKUP =
  /\.directories(\.(insert|append|extend)\(| *\+?= )|\[["']directories["']\](\.(insert|append|extend)\(| *\+=)|\.put_(string|template)\(/;

/** `TemplateLookup(…)` and `Template(…)`, called directly. */
export const mako: Framework = {
  prefilter: anyOf(MAKES_LOOKUP, MAKES_TEMPLATE, IMPORTS_TEMPLATE, WIDENS_LOOKUP),
  discover(codebase) {
    const isWidened = codebase.sources(WIDENS_LOOKUP).some(({ isTest }) => !isTest);
    const templateCalls = codebase
      .python(IMPORTS_TEMPLATE, MAKES_TEMPLATE)
      .flatMap((file) => callsOf(file, 'Template'))
      .filter((call) => calleeOf(call).startsWith('mako.'));
    const servingText = new Set(templateCalls.flatMap(lookupOfText).map(keyOf));
    const lookups = codebase.python(MAKES_LOOKUP).flatMap((file) =>
      lookupCalls(file).map((call) => ({
        origin: discoveredAt('TemplateLookup', locationOf(call)),
        ...everyRoot(() => [...rootsOf(call, codebase), ...(isWidened ? [UNKNOWN] : [])]),
        servesText: servingText.has(keyOf(call)),
        ...readArguments((name) => argumentOf(call, name)),
      })),
    );
    const templates = templateCalls.flatMap((call) => directTemplate(call, codebase) ?? []);
    return { lookups: [...lookups, ...templates] };
  },
};

function lookupCalls(file: PythonFile): ScopedNode<Call>[] {
  return file.calls.filter((call) => calleeOf(call).endsWith('TemplateLookup') || isAdapter(call));
}

/** Adapters such as `aiohttp_mako.setup(app, …)` hand their keywords to a `TemplateLookup`. */
function isAdapter(call: ScopedNode<Call>): boolean {
  return calleeOf(call).endsWith('_mako.setup');
}

function calleeOf({ node, scope }: ScopedNode<Call>): string {
  return dottedNameOf({ node: node.callee, scope });
}

function rootsOf(call: ScopedNode<Call>, codebase: Codebase): string[] {
  const directories = argumentOf(call, 'directories', 0);
  const roots = directories ? codebase.folders(directories) : [];
  // A subclass may look anywhere.
  const isStock = /(^|\.)TemplateLookup$/.test(calleeOf(call)) || isAdapter(call);
  return isStock && roots.length > 0 ? roots : [...roots, UNKNOWN];
}

/** The lookup of a `Template` whose text may come from any file. */
function lookupOfText(call: ScopedNode<Call>): ScopedNode[] {
  const [text, lookup] = [argumentOf(call, 'text', 0), argumentOf(call, 'lookup')];
  if (!text || !lookup || argumentOf(call, 'uri', 2) || isKnown(patternOf(text))) return [];
  return [follow(lookup)];
}

function directTemplate(call: ScopedNode<Call>, codebase: Codebase): Lookup | undefined {
  const origin = discoveredAt('Template', locationOf(call));
  const text = argumentOf(call, 'text', 0);
  const settings = readArguments(
    (name) =>
      (name === 'input_encoding' ? encodingReadBy(text) : undefined) ?? argumentOf(call, name),
  );
  const named = argumentOf(call, 'filename', 1) ?? pathReadBy(text);
  const findFile = () => codebase.file(patternOf(named), call.scope.file.path) ?? [];
  const files = distinct(inEveryBranch(findFile, []).flat());
  const given = argumentOf(call, 'lookup');
  const roots = everyRoot(() => {
    const lookup = given && follow(given);
    return lookup && isCall(lookup) ? rootsOf(lookup, codebase) : [UNKNOWN];
  });
  if (files.length > 0) return { origin, ...(given ? roots : { roots: [] }), files, ...settings };
  // Which files this call loads is unknown, but it still shows that the project has Plim templates.
  return settings.language === 'plim' ? { origin, ...roots, ...settings } : undefined;
}

const KEYWORD = /^[ \t]+__keyword__ *= *["'](\w+)["']/m;
const USES_PARSE_TREE = /mako\.parsetree|from mako import .*\bparsetree/;

/** A subclass of Mako's `Tag` registers itself under its `__keyword__`. */
export const customTags: Framework = {
  prefilter: /__keyword__/,
  discover(codebase) {
    const sources = codebase.sources(KEYWORD, USES_PARSE_TREE);
    const [first] = sources;
    if (!first) return {};
    const names = sources.flatMap(({ text }) =>
      [...text.matchAll(new RegExp(KEYWORD, 'gm'))].flatMap(([, name]) => name ?? []),
    );
    const origin = discoveredAt('a subclass of Tag', first.locate(KEYWORD));
    return { layers: [{ options: { customTags: distinct(names) }, origin }] };
  },
};
