/** The defs of other templates, each with what it takes to call it from here. */
import { bindingTarget } from '../../analysis/target';
import { nearestFirst } from '../../util/paths';
import type { Identifier } from '../../util/span';
import type { Cursor } from '../cursor/cursor';
import { accessToDef } from '../def-access';
import { shortPath } from '../describe';
import { Rank, suggestMember, type Suggestion, type Suggestions } from './suggestion';

/** Each file has to be parsed, so few are listed. Typing more letters brings the others. */
const MAX_FILES = 12;
const MAX_DEFS = 60;
/** Ranking thousands of paths would take longer than all the rest. */
const MAX_RANKED = 500;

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
  if (!typed && definers.length > MAX_FILES) return { word, items: [], incomplete: true };

  // The defs of a template that inherits are mostly overrides, of no use to others.
  const [libraries = [], pages = []] = [false, true].map((inherits) => {
    const paths = definers.filter((each) => each.inherits === inherits).map(({ path }) => path);
    return nearestFirst(template.path, paths.slice(0, MAX_RANKED));
  });
  const defs = workspace
    .templatesAt([...libraries, ...pages].slice(0, MAX_FILES))
    .flatMap((other) =>
      [...other.names.exports.values()]
        .filter(({ kind, name }) => kind === 'def' && accepts(name.text))
        .map((binding) => bindingTarget(other, binding)),
    );
  const items = defs.slice(0, MAX_DEFS).flatMap((target): Suggestion | [] => {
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
  return { word, items, incomplete: definers.length > MAX_FILES || defs.length > MAX_DEFS };
}

/** A name that the template only reads does not count: it may be the def that needs importing. */
function isDeclared({ sortText }: Suggestion): boolean {
  return sortText === Rank.local || sortText === Rank.template || sortText === Rank.mako;
}
