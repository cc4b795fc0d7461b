import { remember } from '../../util/memo';
import type { Mention } from './mentions';
import { slotId, slotOwnedBy, type Slot } from './slot';

/** Names that are one thing, such as a def with its overrides and every call of any of them. */
export interface Family {
  readonly slots: readonly Slot[];
  readonly mentions: readonly Mention[];
  /** The mentions of the same word that are not known to belong to this family. */
  readonly unrelated: readonly Mention[];
  /** For an argument or a member of `caller`, the defs that have it. */
  readonly owners: readonly Family[];
}

/** Sorts the mentions of one word into families. */
export class Families {
  private readonly neighbours = new Map<string, Slot[]>();

  constructor(private readonly mentions: readonly Mention[]) {
    const slots = new Map<string, Slot>();
    const afterDot = new Set<string>();
    for (const mention of mentions) {
      for (const slot of mention.slots) {
        slots.set(slot.id, slot);
        if (mention.role === 'member') afterDot.add(slot.id);
        this.join(mention.slots[0] ?? slot, slot);
      }
    }
    this.joinAcrossPaths();
    for (const slot of slots.values()) {
      for (const path of slot.ancestry?.paths ?? []) {
        const above = slots.get(slotId(slot.kind, slot.word, path));
        // Module-level names of two templates have nothing in common until `attr` reads them.
        if (above && (slot.kind === 'member' || afterDot.has(slot.id) || afterDot.has(above.id)))
          this.join(slot, above);
      }
    }
  }

  /** Makes a slot the same as its namesake in each of these owners, and returns them all. */
  share(slot: Slot, owners: readonly Slot[]): Slot[] {
    const shared = owners.map((owner) => slotOwnedBy(slot.kind, slot.word, owner));
    for (const other of shared) this.join(slot, other);
    return [slot, ...shared];
  }

  of(seeds: readonly Slot[], owners: readonly Family[] = []): Family {
    const found = new Map(seeds.map((slot) => [slot.id, slot]));
    for (const id of found.keys()) {
      for (const slot of this.neighbours.get(id) ?? []) found.set(slot.id, slot);
    }
    const belongs = ({ slots }: Mention): boolean => slots.some(({ id }) => found.has(id));
    return {
      slots: [...found.values()],
      mentions: this.mentions.filter(belongs),
      unrelated: this.mentions.filter((mention) => !belongs(mention)),
      owners,
    };
  }

  /** A word is renamed for all the paths of its file, so what it stands for under each goes together. */
  private joinAcrossPaths(): void {
    const firsts = new Map<string, { path: string; slot: Slot }>();
    for (const { place, path, slots } of this.mentions) {
      const slot = slots.find(({ kind }) => kind !== 'context' && kind !== 'python');
      const first = slot && remember(firsts, place, () => ({ path, slot }));
      if (first && first.path !== path) this.join(first.slot, slot);
    }
  }

  private join(one: Slot, other: Slot): void {
    if (one.id === other.id) return;
    remember(this.neighbours, one.id, () => []).push(other);
    remember(this.neighbours, other.id, () => []).push(one);
  }
}
