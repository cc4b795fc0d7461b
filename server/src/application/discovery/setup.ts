import type { Lookup, MakoSetup } from '../../project/python-side';
import { once } from '../../util/memo';
import { normalizePath } from '../../util/paths';
import { FRAMEWORKS } from '../frameworks/all';
import type { FrameworkSetup, RenderCall } from '../frameworks/framework';
import { renderCallsIn } from '../views/render-calls';
import { splitDef } from '../views/template-finder';
import type { Codebase } from './codebase';

/** A string that ends in `.mak`, which may be the name of a template or of a Makefile. */
export const MAK_NAME = /\.mak["']/;

type Deferred = 'names' | 'layouts' | 'panels';
type Result<Key extends Deferred> = ReturnType<NonNullable<FrameworkSetup[Key]>>[number];

/** How one project sets Mako up, gathered from what each framework's module finds in it. */
export class DiscoveredSetup implements MakoSetup {
  private readonly byFramework = once(() => FRAMEWORKS.map((each) => each.discover(this.codebase)));

  private readonly renderers = once(() =>
    this.byFramework().flatMap(({ renderCalls }) => renderCalls ?? []),
  );

  /** The names that the code renders `.mak` files by, each as the end of a path. */
  private readonly makEndings = once(() =>
    this.codebase
      .python(MAK_NAME)
      .flatMap(renderCallsIn)
      .map(({ template }) => splitDef(template.reference).file)
      .map((file) => normalizePath(`/${file.slice(file.indexOf(':') + 1)}`)),
  );

  readonly lookups = once((): Lookup[] =>
    this.byFramework().flatMap(({ lookups = [] }) => lookups),
  );
  readonly layers = once(() => this.byFramework().flatMap(({ layers = [] }) => layers));
  readonly overrides = once(() => this.byFramework().flatMap(({ overrides = [] }) => overrides));
  readonly routers = once(() => this.byFramework().flatMap(({ router }) => router ?? []));
  readonly names = this.deferred('names');
  readonly layouts = this.deferred('layouts');
  readonly panels = this.deferred('panels');

  constructor(
    readonly codebase: Codebase,
    readonly isProvisional = false,
  ) {}

  rendersMakFile(path: string): boolean {
    return this.makEndings().some((ending) => path.endsWith(ending));
  }

  /** The render calls that only a framework's conventions reveal, for templates of this name. */
  renderCalls(fileName: string): RenderCall[] {
    return this.renderers().flatMap((find) => find(fileName));
  }

  private deferred<Key extends Deferred>(key: Key): () => Result<Key>[] {
    return once(() => this.byFramework().flatMap((found): Result<Key>[] => found[key]?.() ?? []));
  }
}
