import type { MakoTree } from '../../compiler/mako/tree';
import { lastIndexAtOrBefore, mergeInOrder, touches } from '../../util/span';
import { TemplateBinder } from './bind-template';
import { Collector } from './collector';
import { isWrite, lookUp } from './look-up';
import type { Binding, CallSite, NameOccurrence, Names, Occurrence, Scope } from './model';
import { read, wordsOf, type Reading } from './reading';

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
  private readAhead?: Reading;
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
    this.settle({ occurrences: 0, calls: 0 });
    this.collector.occurrences.forEach((each) => {
      if (each.role === 'name' && isWrite(each)) each.binding?.writes.push(each);
    });
  }

  get occurrences(): readonly Occurrence[] {
    this.readAll();
    return this.collector.occurrences;
  }

  get calls(): readonly CallSite[] {
    this.readAll();
    return this.collector.calls;
  }

  occurrenceAt(offset: number): Occurrence | undefined {
    this.readAround(offset);
    const { occurrences } = this.collector;
    const index = lastIndexAtOrBefore(occurrences, offset, ({ start }) => start);
    return occurrences
      .slice(Math.max(0, index - NESTED_OCCURRENCES), index + 1)
      .findLast((occurrence) => touches(occurrence, offset));
  }

  freeWords(exceptAt: number): Set<string> {
    this.readAround(exceptAt);
    const words = new Set<string>();
    this.collector.occurrences.forEach((each) => {
      const isFree = each.role === 'name' ? !each.binding : each.role === 'context-key';
      if (isFree && !touches(each, exceptAt)) words.add(each.text);
    });
    this.binder.readings.forEach((reading) => {
      if (reading === this.readAhead) return;
      wordsOf(reading).forEach(({ role, text }) => {
        if (role === 'context-key' || !lookUp(this, reading.scope, text)) words.add(text);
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

  private readAround(offset: number): void {
    const { readings } = this.binder;
    const reading =
      readings[lastIndexAtOrBefore(readings, offset, ({ fragment }) => fragment.start)];
    if (!reading || reading === this.readAhead || offset > reading.fragment.end) return;
    // Each reading is merged into the whole list, which must not happen for every name.
    if (this.readAhead) this.readAll();
    else this.read([(this.readAhead = reading)]);
  }

  private readAll(): void {
    const { readings } = this.binder;
    if (readings.length > 0)
      this.read(readings.splice(0).filter((each) => each !== this.readAhead));
  }

  private read(readings: readonly Reading[]): void {
    const { collector } = this;
    const known = { occurrences: collector.occurrences.length, calls: collector.calls.length };
    readings.forEach((reading) => read(reading, collector));
    this.settle(known);
  }

  /** Looks up the names that have been collected since, and puts them in the order of the text. */
  private settle(known: Record<'occurrences' | 'calls', number>): void {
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
