import type { Clause, Tag } from '../../compiler/mako/tree';
import type { Identifier, Span } from '../../util/span';
import type {
  Binding,
  CallSite,
  NameOccurrence,
  Occurrence,
  Placed,
  Scope,
  ScopeKind,
} from './model';

export type BindingDetails = Pick<Binding, 'kind' | 'tag' | 'inner' | 'parameter' | 'origin'>;
type WriteDetails = Partial<Pick<NameOccurrence, 'use' | 'value' | 'clause'>>;

/** Gathers scopes, bindings and occurrences while the Mako and Python trees are walked. */
export class Collector {
  readonly scopes: Scope[] = [];
  readonly bindings: Binding[] = [];
  readonly occurrences: Occurrence[] = [];
  readonly calls: CallSite[] = [];

  constructor(private readonly occurrencesOf: (binding: Binding) => readonly NameOccurrence[]) {}

  scope(kind: ScopeKind, { start, end }: Span, parent?: Scope, tag?: Tag): Scope {
    const scope: Scope = { kind, start, end, parent, tag, bindings: new Map(), parameters: [] };
    this.scopes.push(scope);
    return scope;
  }

  /** Makes a binding of its own, which hides an earlier one of the same name. */
  declare(scope: Scope, name: Identifier, details: BindingDetails): Binding {
    const binding = this.create(scope, name, details);
    const { start, end, text } = name;
    this.name('declare', start, end, text, scope, binding);
    return binding;
  }

  /** Assigns to the scope's variable of that name, which the first assignment makes. */
  assign(
    scope: Scope,
    name: Identifier,
    details: BindingDetails,
    { use = 'write', value, clause }: WriteDetails = {},
  ): void {
    const { start, end, text } = name;
    const binding = scope.bindings.get(text) ?? this.create(scope, name, details, clause);
    this.name(use, start, end, text, scope, binding, value, clause);
  }

  /** Every name has every field, because V8 is much faster with objects of one shape. */
  name(
    use: NameOccurrence['use'],
    start: number,
    end: number,
    text: string,
    scope: Scope,
    binding?: Binding,
    value?: Placed,
    clause?: Clause,
  ): void {
    const throughContext = undefined;
    this.occurrences.push({
      role: 'name',
      start,
      end,
      text,
      scope,
      use,
      binding,
      throughContext,
      value,
      clause,
      inClosingTag: undefined,
    });
  }

  private create(
    scope: Scope,
    name: Identifier,
    details: BindingDetails,
    clause?: Clause,
  ): Binding {
    const binding = new CollectedBinding(name, scope, details, this.occurrencesOf, clause);
    scope.bindings.set(name.text, binding);
    this.bindings.push(binding);
    return binding;
  }
}

class CollectedBinding implements Binding {
  readonly kind: Binding['kind'];
  readonly tag: Binding['tag'];
  readonly inner: Binding['inner'];
  readonly parameter: Binding['parameter'];
  readonly origin: Binding['origin'];
  readonly writes: NameOccurrence[] = [];

  constructor(
    readonly name: Identifier,
    readonly scope: Scope,
    details: BindingDetails,
    private readonly occurrencesOf: (binding: Binding) => readonly NameOccurrence[],
    readonly clause?: Clause,
  ) {
    this.kind = details.kind;
    this.tag = details.tag;
    this.inner = details.inner;
    this.parameter = details.parameter;
    this.origin = details.origin;
  }

  get occurrences(): readonly NameOccurrence[] {
    return this.occurrencesOf(this);
  }
}
