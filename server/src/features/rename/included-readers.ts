/** Refuses to rename a variable of the body that a def hands on to an include, in the context. */
import type { Scope } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import type { Search } from '../../analysis/usage/search';
import { refuseIncomplete } from './refusal';

/** `words` are the old name, which the include would lose, and the new one, which it would gain. */
export async function checkIncludedReaders(
  search: Search,
  family: Family,
  words: readonly string[],
): Promise<void> {
  const { workspace } = search;
  const included = family.mentions
    .filter(({ declares }) => declares)
    .flatMap(({ path, span }) => {
      const template = workspace.template(path);
      const occurrence = template?.names.occurrenceAt(span.start);
      const isOfBody = occurrence?.role === 'name' && occurrence.binding?.scope.kind === 'body';
      return template && isOfBody && !occurrence.clause ? includedByDefs(search, template) : [];
    });
  if (included.length === 0) return;
  await workspace.links.complete();
  const reached = workspace.links.reachedFrom(included);
  const isOurs = ({ slots }: Mention) =>
    slots.some((slot) => family.slots.some(({ id }) => id === slot.id));
  for (const word of words) {
    const mentions = await search.mentionsOf(word, reached);
    refuseIncomplete(workspace)(
      mentions.find((mention) => readsContext(mention) && !isOurs(mention)),
      `"${word}" is read from the context, which a def fills with the variables of the body`,
    );
  }
}

function includedByDefs(search: Search, template: Template): string[] {
  const finder = search.finderFor(template);
  return template.names.calls
    .filter(({ callee, scope }) => !callee && isInDef(scope))
    .flatMap((call) => finder.ofCallee(call).map(({ path }) => path));
}

function isInDef({ kind, parent }: Scope): boolean {
  return kind === 'def' || (!!parent && isInDef(parent));
}

/** An include takes the page arguments that it is not given from there too. */
function readsContext({ slots }: Mention): boolean {
  return slots.some(({ kind, owner }) => kind === 'context' || owner?.kind === 'body');
}
