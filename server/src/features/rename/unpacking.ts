/** Refuses to rename an argument that a `**` may pass. */
import { lookUp } from '../../analysis/names/look-up';
import type { CallSite } from '../../analysis/names/model';
import type { Family } from '../../analysis/usage/family';
import type { Search } from '../../analysis/usage/search';
import type { Slot } from '../../analysis/usage/slot';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import { groupBy } from '../../util/lists';
import { rangeIn } from '../location';
import { refuseIncomplete } from './refusal';

/** `position` is the argument's place among the positional ones. */
export async function checkUnpacking(
  search: Search,
  family: Family,
  word: string,
  position: number,
): Promise<void> {
  await checkCallerBodies(search, family, word, position);
  await checkCalls(search, family, word, position);
}

/** The arguments of a call's content come from each `caller.body(…)` of the def that is called. */
async function checkCallerBodies(search: Search, family: Family, word: string, position: number) {
  const refuse = refuseIncomplete(search.workspace);
  const bodies = family.owners.flatMap(({ slots }) =>
    slots.filter(({ kind }) => kind === 'caller'),
  );
  const isBody = (slot: Slot) => bodies.some(({ id }) => id === slot.id);
  await search.eachTemplate(new Set(bodies.map(({ path }) => path)), /\*\*/, (template) => {
    const finder = search.finderFor(template);
    const call = template.names.calls.find(
      (each) =>
        each.arguments.some(({ unpack }) => unpack === '**') &&
        !passes(each, word, position) &&
        finder.ofCallee(each).some(isBody),
    );
    refuse(
      call && { path: template.path, range: rangeIn(template, call) },
      `"**" may pass "${word}"`,
    );
  });
}

async function checkCalls(search: Search, family: Family, word: string, position: number) {
  const refuse = refuseIncomplete(search.workspace);
  const owners = new Set(family.owners.flatMap(({ slots }) => slots.map(({ id }) => id)));
  const uses = family.owners.flatMap(({ mentions }) =>
    mentions.filter(({ use }) => use === 'call'),
  );
  const byFile = groupBy(uses, ({ path }) => path);
  await search.eachTemplate(byFile.keys(), /\*\*/, (template) => {
    const finder = search.finderFor(template);
    const unpacking = byFile.get(template.path)?.find(({ span }) => {
      const call = template.callOn(span);
      return call && !passes(call, word, position) && unpacksUnknown(finder, call, owners);
    });
    refuse(unpacking, `"**" may pass "${word}"`);
  });
}

export function passes({ arguments: given }: CallSite, word: string, position = Infinity): boolean {
  const positional = given.filter(({ keyword, unpack }) => !keyword && !unpack);
  return position < positional.length || given.some(({ keyword }) => keyword?.text === word);
}

/** An override that hands its own `**kwargs` to its parent passes only what it was passed. */
function unpacksUnknown(finder: SlotFinder, call: CallSite, owners: ReadonlySet<string>): boolean {
  const { names } = finder.template;
  return call.arguments.some(({ unpack, value }) => {
    if (unpack !== '**') return false;
    const binding = value?.node.kind === 'name' && lookUp(names, call.scope, value.node.text);
    const def = binding && binding.parameter?.node.category === 'keywords' && binding.tag;
    const forwarder = def && names.bindingOf.get(def);
    return !forwarder || !finder.ofBinding(forwarder).some(({ id }) => owners.has(id));
  });
}
