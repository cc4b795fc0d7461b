import { FRAMEWORKS } from '../frameworks/all';
import type { Findings, Lookup, Rendering } from '../frameworks/framework';
import { once } from '../memo';
import type { Codebase } from './codebase';

type Deferred = 'names' | 'layouts' | 'panels';
type Result<Key extends Deferred> = ReturnType<NonNullable<Findings[Key]>>[number];

/** What all frameworks have found in one project. */
export class Survey {
  private readonly findings = once(() => FRAMEWORKS.map((each) => each.discover(this.codebase)));

  private readonly renderers = once(() =>
    this.findings().flatMap(({ renderings }) => renderings ?? []),
  );

  readonly lookups = once((): Lookup[] => this.findings().flatMap(({ lookups = [] }) => lookups));
  readonly layers = once(() => this.findings().flatMap(({ layers = [] }) => layers));
  readonly overrides = once(() => this.findings().flatMap(({ overrides = [] }) => overrides));
  readonly names = this.deferred('names');
  readonly layouts = this.deferred('layouts');
  readonly panels = this.deferred('panels');

  constructor(
    readonly codebase: Codebase,
    /** Made from the files nearby, while the index is still reading the others. */
    readonly isProvisional = false,
  ) {}

  renderings(fileName: string): Rendering[] {
    return this.renderers().flatMap((find) => find(fileName));
  }

  private deferred<Key extends Deferred>(key: Key): () => Result<Key>[] {
    return once(() => this.findings().flatMap((found): Result<Key>[] => found[key]?.() ?? []));
  }
}
