/** Builds the `Names` of a template, which say what each name in it refers to. */
import type { MakoTree } from '../../compiler/mako/tree';
import type { FragmentSyntax } from '../../compiler/python/fragment';
import { remember } from '../../util/memo';
import { lastIndexAtOrBefore, mergeInOrder, touches } from '../../util/span';
import { PythonBinder } from './bind-python';
import { TemplateBinder, type DeferredFragment } from './bind-template';
import { Collector } from './collector';
import { isWrite, lookUp } from './look-up';
import type { Binding, CallSite, NameOccurrence, Names, Occurrence, Scope } from './model';

const NESTED_OCCURRENCES = 16;

/** Works out what each name in a template refers to within it. */
export function bindNames(tree: MakoTree): Names {
  return new BoundNames(tree);
}

/**
 * Scopes and bindings are found at once. Python that only reads names, which is most of a template,
 * waits until someone asks about it: a hover needs just the expression that it is on.
 */
class BoundNames implements Names {
  readonly module: Scope;
  readonly declarations: Scope;
  readonly body: Scope;
  readonly scopes: Names['scopes'];
  readonly bindings: Names['bindings'];
  readonly bindingOf: Names['bindingOf'];
  readonly scopeOf: Names['scopeOf'];
  readonly exports: Names['exports'];
  private readonly collector = new Collector((binding) => this.occurrencesOf(binding));
  private readonly binder: TemplateBinder;
  private boundEarly?: DeferredFragment;
  private byBinding?: Map<Binding, NameOccurrence[]>;

  constructor(tree: MakoTree) {
    const binder = (this.binder = new TemplateBinder(tree, this.collector));
    this.module = binder.module;
    this.declarations = binder.declarations;
    this.body = binder.body;
    this.scopes = this.collector.scopes;
    this.bindings = this.collector.bindings;
    this.bindingOf = binder.bindingOf;
    this.scopeOf = binder.scopeOf;
    this.exports = binder.exports;
    this.resolveNew({ occurrences: 0, calls: 0 });
    this.collector.occurrences.forEach((each) => {
      if (each.role === 'name' && isWrite(each)) each.binding?.writes.push(each);
    });
  }

  get occurrences(): readonly Occurrence[] {
    this.bindAllDeferred();
    return this.collector.occurrences;
  }

  get calls(): readonly CallSite[] {
    this.bindAllDeferred();
    return this.collector.calls;
  }

  occurrenceAt(offset: number): Occurrence | undefined {
    this.bindFragmentAt(offset);
    const { occurrences } = this.collector;
    const index = lastIndexAtOrBefore(occurrences, offset, ({ start }) => start);
    return occurrences
      .slice(Math.max(0, index - NESTED_OCCURRENCES), index + 1)
      .findLast((occurrence) => touches(occurrence, offset));
  }

  freeWords(exceptAt: number): Set<string> {
    this.bindFragmentAt(exceptAt);
    const words = new Set<string>();
    this.collector.occurrences.forEach((each) => {
      const isFree = each.role === 'name' ? !each.binding : each.role === 'context-key';
      if (isFree && !touches(each, exceptAt)) words.add(each.text);
    });
    this.binder.deferred.forEach((pending) => {
      if (pending === this.boundEarly) return;
      wordsOf(pending).forEach(({ role, text }) => {
        if (role === 'context-key' || !lookUp(this, pending.scope, text)) words.add(text);
      });
    });
    return words;
  }

  private occurrencesOf(binding: Binding): readonly NameOccurrence[] {
    if (!this.byBinding) {
      const byBinding = (this.byBinding = new Map<Binding, NameOccurrence[]>());
      this.bindings.forEach((each) => byBinding.set(each, []));
      this.occurrences.forEach((each) => {
        if (each.role === 'name' && each.binding) byBinding.get(each.binding)?.push(each);
      });
    }
    return this.byBinding.get(binding) ?? [];
  }

  private bindFragmentAt(offset: number): void {
    const { deferred } = this.binder;
    const pending =
      deferred[lastIndexAtOrBefore(deferred, offset, ({ fragment }) => fragment.start)];
    if (!pending || pending === this.boundEarly || offset > pending.fragment.end) return;
    // Merging one fragment costs a pass over the whole list, so a second request binds all the
    // rest.
    if (this.boundEarly) this.bindAllDeferred();
    else this.read([(this.boundEarly = pending)]);
  }

  private bindAllDeferred(): void {
    const { deferred } = this.binder;
    if (deferred.length > 0)
      this.read(deferred.splice(0).filter((each) => each !== this.boundEarly));
  }

  private read(deferred: readonly DeferredFragment[]): void {
    const { collector } = this;
    const known = { occurrences: collector.occurrences.length, calls: collector.calls.length };
    deferred.forEach((pending) => read(pending, collector));
    this.resolveNew(known);
  }

  /**
   * Looks up the names collected after the first `known`, and sorts them into the order of the
   * text.
   */
  private resolveNew(known: Record<'occurrences' | 'calls', number>): void {
    const { occurrences, calls } = this.collector;
    for (let index = known.occurrences; index < occurrences.length; index++) {
      const occurrence = occurrences[index] as Occurrence;
      if (occurrence.role !== 'name' || occurrence.binding) continue;
      const binding = (occurrence.binding = lookUp(this, occurrence.scope, occurrence.text));
      if (binding?.scope === this.body)
        occurrence.throughContext = !isIn(occurrence.scope, this.body);
    }
    mergeInOrder(occurrences, known.occurrences);
    mergeInOrder(calls, known.calls);
  }
}

function isIn(scope: Scope | undefined, outer: Scope): boolean {
  return scope === outer || (scope !== undefined && isIn(scope.parent, outer));
}

type Word = Pick<Occurrence, 'role' | 'text'>;

function read({ fragment, scope }: DeferredFragment, collector: Collector): void {
  new PythonBinder(collector, fragment.start).all(fragment.syntax.nodes, scope);
}

/** Cached by syntax, which an unchanged fragment keeps from one edit to the next. */
const knownWords = new WeakMap<FragmentSyntax, readonly Word[]>();

/** The names and the keys of `context` in a deferred fragment. */
function wordsOf(pending: DeferredFragment): readonly Word[] {
  return remember(knownWords, pending.fragment.syntax, () => findWords(pending));
}

function findWords(pending: DeferredFragment): readonly Word[] {
  const collector = new Collector(() => []);
  read(pending, collector);
  return collector.occurrences
    .filter(({ role }) => role === 'name' || role === 'context-key')
    .map(({ role, text }) => ({ role, text }));
}
