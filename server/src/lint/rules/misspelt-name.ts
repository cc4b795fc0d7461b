import { MAKO_NAMES, PYTHON_BUILTINS } from '../../analysis/builtins';
import { lookUp } from '../../analysis/names/look-up';
import type { NameOccurrence } from '../../analysis/names/model';
import { starMembersOf } from '../../analysis/namespaces';
import { importedNames } from '../../analysis/resolver';
import type { Rule } from '../rule';
import type { Subject } from '../subject';
import { isProvided, mayBeUsedElsewhere } from '../support/evidence';
import { isProbed } from '../support/guards';
import { firstSuspects } from '../support/patience';
import { changeTo, isOneSlip, looksMistyped } from '../support/spelling';
import { isCalled } from '../support/surroundings';
import { PYTHON_2_BUILTINS } from './python2';

/** A name that is written more often than this is meant. */
const MOST_USES = 2;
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
  *check(subject) {
    const { resolver, template, freeNames } = subject;
    let known: KnownNames | undefined;
    for (const [name, uses] of firstSuspects([...freeNames])) {
      const [first] = uses;
      if (!first || resolver.free(name).kind !== 'context') continue;
      if (PYTHON_2_BUILTINS.has(name)) continue;
      if (uses.length > MOST_USES && !LITERALS.has(name)) continue;
      const meant = LITERALS.get(name) ?? (known ??= new KnownNames(subject)).meantBy(first);
      if (meant === undefined || isProbed(template.tree, name)) continue;
      if (!LITERALS.has(name) && mayBeUsedElsewhere(subject, name, '(?<![\\w.])')) continue;
      if (isProvided(subject, name)) continue;
      const message = `Nothing here defines "${name}". Did you mean "${meant}"?`;
      for (const use of uses) yield { span: use, message, fixes: [changeTo(meant, use)] };
    }
  },
};

type Source = 'bound' | 'given' | 'callable';

/** Finds the names one slip away from a word, without comparing it with all of them. */
class KnownNames {
  private readonly sources = new Map<string, Source>();
  private readonly byEnd = new Map<number, string[]>();

  constructor(private readonly subject: Subject) {
    const { resolver, template, freeNames } = subject;
    const { globals, imports } = template.settings;
    for (const { name } of template.names.bindings) this.add(name.text, 'bound');
    for (const name of [...globals, ...imports.flatMap(importedNames)]) this.add(name, 'given');
    for (const namespace of resolver.starNamespaces()) {
      for (const { name } of starMembersOf(namespace)) this.add(name, 'callable');
    }
    for (const [name, uses] of freeNames) if (uses.length > MOST_USES) this.add(name, 'given');
  }

  meantBy(use: NameOccurrence): string | undefined {
    const { tree, names } = this.subject.template;
    const { text, scope } = use;
    const called = isCalled(tree, use);
    const isDotted = tree.text[use.end] === '.' || tree.text[use.end] === ':';
    const fits = (name: string): boolean => {
      if (!isOneSlip(text, name)) return false;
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
    for (const length of [text.length, text.length + 1, text.length - 1]) {
      for (const end of endsOf(text, length)) {
        const meant = this.byEnd.get(end)?.find(fits);
        if (meant) return meant;
      }
    }
    return builtins.find((name) => looksMistyped(text, name));
  }

  private add(name: string, source: Source): void {
    if (this.sources.has(name)) return;
    this.sources.set(name, source);
    for (const end of endsOf(name, name.length)) {
      const alike = this.byEnd.get(end);
      if (alike) alike.push(name);
      else this.byEnd.set(end, [name]);
    }
  }
}

const BUILTINS = [...PYTHON_BUILTINS, 'capture'].filter((name) => /^[a-z]/.test(name));
const OBJECTS = [...MAKO_NAMES];
const CONSTANTS = ['True', 'False', 'None', 'UNDEFINED', 'STOP_RENDERING', 'pageargs'];

/** One slip leaves the first or the last letter of a word as it is, and its length nearly so. */
function endsOf(word: string, length: number): number[] {
  const key = (letter: number): number => length * 0x10000 + letter;
  return [key(word.charCodeAt(0)), -key(word.charCodeAt(word.length - 1))];
}
