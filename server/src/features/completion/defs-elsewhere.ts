/** The defs of other templates, each with what it takes to call it from here. */
import { bindingTarget } from '../../analysis/target';
import type { Identifier } from '../../util/span';
import { nearestFirst } from '../../util/paths';
import type { Cursor } from '../cursor/cursor';
import { accessToDef } from '../def-access';
import { shortPath } from '../describe';
import { Rank, suggestMember, type Suggestion, type Suggestions } from './suggestion';

/** Each has to be parsed. Typing on narrows the choice, and brings the rest. */
const MOST_FILES = 12;
const MOST_DEFS = 60;
/** Ranking thousands of paths would take longer than all the rest. */
const MOST_RANKED = 500;

export function defsElsewhere(
  { resolver, template }: Cursor,
  word: Identifier,
  typed: string,
  inScope: readonly Suggestion[],
): Suggestions {
  const { workspace } = resolver;
  const taken = new Set(inScope.filter(isDeclared).map(({ label }) => label));
  const accepts = (name: string): boolean => name.startsWith(typed) && !taken.has(name);
  const definers = workspace.links.definersOf(accepts).filter(({ path }) => path !== template.path);
  if (!typed && definers.length > MOST_FILES) return { word, items: [], incomplete: true };

  // The defs of a template that inherits are mostly overrides, of no use to others.
  const [libraries = [], pages = []] = [false, true].map((inherits) => {
    const paths = definers.filter((each) => each.inherits === inherits).map(({ path }) => path);
    return nearestFirst(template.path, paths.slice(0, MOST_RANKED));
  });
  const defs = workspace
    .templatesAt([...libraries, ...pages].slice(0, MOST_FILES))
    .flatMap((other) =>
      [...other.names.exports.values()]
        .filter(({ kind, name }) => kind === 'def' && accepts(name.text))
        .map((binding) => bindingTarget(other, binding)),
    );
  const items = defs.slice(0, MOST_DEFS).flatMap((target): Suggestion | [] => {
    const name = target.binding.name.text;
    const access = accessToDef(resolver, target.template.path, name);
    if (!access) return [];
    return {
      ...suggestMember(resolver, { name, target }, Rank.elsewhere),
      text: access.callee,
      edit: access.edit,
      origin: shortPath(resolver, target.template.path),
    };
  });
  return { word, items, incomplete: definers.length > MOST_FILES || defs.length > MOST_DEFS };
}

/** A name that is only read may be the very def that still lacks its namespace. */
function isDeclared({ sortText }: Suggestion): boolean {
  return sortText === Rank.local || sortText === Rank.template || sortText === Rank.mako;
}
