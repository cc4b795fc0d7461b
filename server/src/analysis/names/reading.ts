import type { Fragment, FragmentSyntax } from '../../compiler/python/fragment';
import { remember } from '../../util/memo';
import { PythonBinder } from './bind-python';
import { Collector } from './collector';
import type { Occurrence, Scope } from './model';

/** Python that binds nothing, and so can be read after all the rest, in any order. */
export interface Reading {
  readonly fragment: Fragment;
  readonly scope: Scope;
}

type Word = Pick<Occurrence, 'role' | 'text'>;

export function read({ fragment, scope }: Reading, collector: Collector): void {
  new PythonBinder(collector, fragment.start).all(fragment.syntax.nodes, scope);
}

/** A fragment's syntax outlives an edit, so these are found only for what has changed. */
const knownWords = new WeakMap<FragmentSyntax, readonly Word[]>();

/** The names and the keys of `context` in a reading. */
export function wordsOf(reading: Reading): readonly Word[] {
  return remember(knownWords, reading.fragment.syntax, () => findWords(reading));
}

function findWords(reading: Reading): readonly Word[] {
  const collector = new Collector(() => []);
  read(reading, collector);
  return collector.occurrences
    .filter(({ role }) => role === 'name' || role === 'context-key')
    .map(({ role, text }) => ({ role, text }));
}
