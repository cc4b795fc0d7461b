import { injectedName, renderedThrough } from '../../analysis/context-variables';
import type { Occurrence } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Search } from '../../analysis/usage/search';

/** All that is the same thing as an occurrence. */
export function familyAt(search: Search, template: Template, at: Occurrence): Promise<Family> {
  const { workspace } = search;
  const slots = search.finderFor(template).ofOccurrence(at);
  // What a view passes reaches only the templates of its page; what a framework adds reaches all.
  const isPassed = slots[0]?.kind === 'context' && !injectedName(workspace, template, at.text);
  const pages = isPassed ? renderedThrough(workspace, template) : undefined;
  return search.familyOf(slots, pages && workspace.links.reachedFrom(pages).sort());
}
