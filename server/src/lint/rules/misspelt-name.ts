import { MAKO_NAMES, PYTHON_BUILTINS } from '../../analysis/builtins';
import { isProbed } from '../../analysis/guards';
import { lookUp } from '../../analysis/names/look-up';
import type { NameOccurrence } from '../../analysis/names/model';
import { starMembersOf } from '../../analysis/namespaces';
import { importedNames } from '../../compiler/mako/names/python-names';
import { remember } from '../../util/memo';
import { isOneEditApart, looksMistyped } from '../../util/spelling';
import type { RuleContext } from '../context';
import { isProvided, mayBeUsedElsewhere } from '../evidence';
import { changeTo } from '../fixes/suggestion';
import type { Rule } from '../rule';
import { PYTHON_2_BUILTINS } from './python2';

/** A name that is written more often than this is taken to be intended. */
const MAX_USES = 2;
const AS_VARIABLE = ['name', 'keyword', 'string', 'definition', 'import'] as const;
const LITERALS = new Map([
  ['true', 'True'],
  ['false', 'False'],
  ['none', 'None'],
  ['null', 'None'],
]);

export const misspeltName: Rule = {
  code: 'misspelt-name',
  level: 'warning',
  summary: 'A name that nothing defines is spelt almost like a known one.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const { template, freeNames } = context;
    let known: KnownNames | undefined;
    for (const name of context.contextNames) {
      const uses = freeNames.get(name) ?? [];
      const first = uses[0];
      if (!first || PYTHON_2_BUILTINS.has(name)) continue;
      if (uses.length > MAX_USES && !LITERALS.has(name)) continue;
      const meant = LITERALS.get(name) ?? (known ??= new KnownNames(context)).meantBy(first);
      if (meant === undefined || isProbed(template.tree, name)) continue;
      if (!LITERALS.has(name) && mayBeUsedElsewhere(context, name, AS_VARIABLE)) continue;
      if (isProvided(context, name)) continue;
      const message = `Nothing here defines "${name}". Did you mean "${meant}"?`;
      for (const use of uses) yield { span: use, message, fixes: [changeTo(meant, use)] };
    }
  },
};

type Source = 'bound' | 'given' | 'callable';

/**
 * Finds the known names that are one edit away from a word, without comparing it with all of them.
 */
class KnownNames {
  private readonly sources = new Map<string, Source>();
  private readonly byEnd = new Map<number, string[]>();

  constructor(private readonly context: RuleContext) {
    const { resolver, template, freeNames } = context;
    const { globals, imports } = template.settings;
    template.names.bindings.forEach(({ name }) => this.add(name.text, 'bound'));
    for (const name of [...globals, ...imports.flatMap(importedNames)]) this.add(name, 'given');
    for (const namespace of resolver.starNamespaces()) {
      for (const { name } of starMembersOf(namespace)) this.add(name, 'callable');
    }
    freeNames.forEach((uses, name) => uses.length > MAX_USES && this.add(name, 'given'));
  }

  meantBy(use: NameOccurrence): string | undefined {
    const { template } = this.context;
    const { names } = template;
    const { text, scope } = use;
    const called = template.callOn(use) !== undefined;
    const isDotted = template.memberOn(use) !== undefined;
    const fits = (name: string): boolean => {
      if (!isOneEditApart(text, name)) return false;
      const source = this.sources.get(name);
      const kind = source === 'bound' ? lookUp(names, scope, name)?.kind : undefined;
      if (source === 'bound' && !kind) return false;
      // Views seldom pass functions, so a call says more than a plain name does.
      const isCallable = source === 'callable' || kind === 'def' || kind === 'imported-def';
      if (isCallable) return called && name.length > 2;
      if (kind === 'namespace') return isDotted && name.length > 2;
      return kind !== 'block' && looksMistyped(text, name);
    };
    const builtins = called ? BUILTINS : isDotted ? OBJECTS : CONSTANTS;
    const ofLength = (length: number): string | undefined =>
      this.byEnd.get(headKey(text, length))?.find(fits) ??
      this.byEnd.get(tailKey(text, length))?.find(fits);
    const { length } = text;
    const own = ofLength(length) ?? ofLength(length + 1) ?? ofLength(length - 1);
    return own ?? builtins[length]?.find((name) => looksMistyped(text, name));
  }

  private add(name: string, source: Source): void {
    if (this.sources.has(name)) return;
    this.sources.set(name, source);
    this.file(headKey(name, name.length), name);
    this.file(tailKey(name, name.length), name);
  }

  private file(key: number, name: string): void {
    remember(this.byEnd, key, () => []).push(name);
  }
}

const BUILTINS = byNearLength(
  [...PYTHON_BUILTINS, 'capture'].filter((name) => /^[a-z]/.test(name)),
);
const OBJECTS = byNearLength([...MAKO_NAMES]);
const CONSTANTS = byNearLength([
  'True',
  'False',
  'None',
  'UNDEFINED',
  'STOP_RENDERING',
  'pageargs',
]);

/** At each index, the names that a word of that length can be a typo for. */
function byNearLength(names: readonly string[]): string[][] {
  const longest = Math.max(...names.map(({ length }) => length));
  return Array.from({ length: longest + 2 }, (_, length) =>
    names.filter((name) => Math.abs(name.length - length) <= 1),
  );
}

// One edit keeps the first or the last letter of a word, and changes its length by at most one.

function headKey(word: string, length: number): number {
  return length * 0x10000 + word.charCodeAt(0);
}

function tailKey(word: string, length: number): number {
  return -(length * 0x10000 + word.charCodeAt(word.length - 1));
}
