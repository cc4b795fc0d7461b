import { FRAMEWORKS } from '../frameworks/all';
import type { Diagnostics, Lookup, RenderCall } from '../frameworks/framework';
import { once } from '../../util/memo';
import type { Codebase } from './codebase';

type Deferred = 'names' | 'layouts' | 'panels';
type Result<Key extends Deferred> = ReturnType<NonNullable<Diagnostics[Key]>>[number];

/** What all frameworks have found in one project. */
export class Survey {
  private readonly diagnostics = once(() => FRAMEWORKS.map((each) => each.discover(this.codebase)));

  private readonly renderers = once(() =>
    this.diagnostics().flatMap(({ renderings }) => renderings ?? []),
  );

  readonly lookups = once((): Lookup[] =>
    this.diagnostics().flatMap(({ lookups = [] }) => lookups),
  );
  readonly layers = once(() => this.diagnostics().flatMap(({ layers = [] }) => layers));
  readonly overrides = once(() => this.diagnostics().flatMap(({ overrides = [] }) => overrides));
  readonly names = this.deferred('names');
  readonly layouts = this.deferred('layouts');
  readonly panels = this.deferred('panels');

  constructor(
    readonly codebase: Codebase,
    /** Made from the files nearby, while the index is still reading the others. */
    readonly isProvisional = false,
  ) {}

  renderings(fileName: string): RenderCall[] {
    return this.renderers().flatMap((find) => find(fileName));
  }

  private deferred<Key extends Deferred>(key: Key): () => Result<Key>[] {
    return once(() => this.diagnostics().flatMap((found): Result<Key>[] => found[key]?.() ?? []));
  }
}
