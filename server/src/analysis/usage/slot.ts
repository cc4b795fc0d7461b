/** Slots give names an identity across files, for references and rename. */

/**
 * Something that a name can stand for, in a form that outlives the template it was found in.
 * Names that share a slot are the same thing, and must be renamed together.
 */
export interface Slot {
  readonly id: string;
  readonly kind: SlotKind;
  readonly word: string;
  readonly path: string;
  /** What an argument belongs to, or the def whose `caller` has the member. */
  readonly owner?: Slot;
  /** For a member or an attribute, what its template inherits from. */
  readonly ancestry?: Ancestry;
}

export type SlotKind =
  /** Out of reach of every other template. */
  | 'local'
  /** A def written inside an inheritable `<%namespace>`. */
  | 'inline'
  /** What `self.word` is in a template: a def, a block or an inheritable namespace. */
  | 'member'
  /** What `self.attr.word` is in a template. */
  | 'attribute'
  | 'body'
  | 'argument'
  | 'caller'
  | 'context'
  | 'python';

export interface Ancestry {
  /** The paths of a template's ancestors. */
  readonly paths: readonly string[];
  /** Set if the last ancestor has a parent too, which is computed or outside the project. */
  readonly beyond?: 'dynamic' | 'external';
}

export function slotId(kind: SlotKind, word: string, place: string): string {
  return `${kind} ${word} ${place}`;
}

export function slotIn(kind: SlotKind, word: string, path: string, ancestry?: Ancestry): Slot {
  return { id: slotId(kind, word, path), kind, word, path, ancestry };
}

export function slotOwnedBy(kind: SlotKind, word: string, owner: Slot): Slot {
  return { id: slotId(kind, word, owner.id), kind, word, path: owner.path, owner };
}

/** Whether another template can name it. */
export function isShared({ kind, owner }: Slot): boolean {
  return owner ? isShared(owner) : kind !== 'local';
}

/**
 * Makes a test for whether a slot's template is, inherits from or is inherited by one of these
 * slots'.
 */
export function kinOf(slots: Iterable<Slot>): (slot: Slot) => boolean {
  const all = [...slots];
  const paths = new Set(all.map(({ path }) => path));
  const above = new Set(all.flatMap(({ ancestry }) => ancestry?.paths ?? []));
  return ({ path, ancestry }) =>
    paths.has(path) ||
    above.has(path) ||
    (ancestry?.paths.some((each) => paths.has(each)) ?? false);
}
