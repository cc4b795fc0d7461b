import { isGuarded, isProbed } from '../../analysis/guards';
import { visibleBindings } from '../../analysis/names/look-up';
import type { NameOccurrence } from '../../analysis/names/model';
import { filterList } from '../../compiler/mako/tree';
import { BUILTIN_FILTERS } from '../../compiler/mako/vocabulary';
import type { Fragment } from '../../compiler/python/fragment';
import { codecNamed } from '../../project/encoding/codec';
import { remember } from '../../util/memo';
import { suggest } from '../../util/spelling';
import type { RuleContext } from '../context';
import { hasUnseenImports, isInPackage, isProvided, mayBeUsedElsewhere } from '../evidence';
import { withSuggestion } from '../fixes/suggestion';
import { firstCandidates, type Rule, type RuleDiagnostic } from '../rule';

/** The names that other template languages have for Mako's filters. */
const FOREIGN = new Map([
  ['safe', 'n'],
  ['raw', 'n'],
  ['e', 'h'],
  ['escape', 'h'],
  ['html', 'h'],
  ['urlencode', 'u'],
  ['strip', 'trim'],
]);
const ADVICE = 'Import it, or list it under "imports" or "globals" in mako-plim.json.';

export const unknownFilter: Rule = {
  code: 'unknown-filter',
  level: 'warning',
  summary: 'Nothing defines a filter, or decode.… names no encoding.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const starts = filterStarts(context);
    if (starts.size === 0) return;
    for (const name of firstCandidates(
      [...starts.keys()].filter((each) => context.freeNames.has(each)),
    )) {
      const uses = context.freeNames.get(name)?.filter(({ start }) => starts.get(name)?.has(start));
      if (uses?.length) yield* checkName(context, name, firstCandidates(uses));
    }
    for (const filter of context.others) {
      const encoding = filter.role === 'filter' && /^decode\.(.+)/.exec(filter.text)?.[1];
      if (!encoding || codecNamed(encoding)) continue;
      const message = `Python knows no encoding named "${encoding}". Name one such as utf8 or latin1.`;
      yield { span: filter, message };
    }
  },
};

/** By name, where the filters start that are a plain name, or a call of one. */
function filterStarts({ expressions, template }: RuleContext): Map<string, Set<number>> {
  const starts = new Map<string, Set<number>>();
  const add = (list: Fragment | undefined): void =>
    list?.syntax.nodes.forEach((node) => {
      const name = node.kind === 'call' ? node.callee : node;
      if (name.kind === 'name')
        remember(starts, name.text, () => new Set()).add(list.start + name.start);
    });
  expressions.forEach(({ filters }) => add(filters));
  for (const tag of template.tree.tags) add(filterList(tag));
  return starts;
}

function checkName(
  context: RuleContext,
  name: string,
  uses: readonly NameOccurrence[],
): RuleDiagnostic[] {
  const { tree, names } = context.template;
  if (context.resolver.free(name).kind !== 'context' || BUILTIN_FILTERS.has(name)) return [];
  // Alembic passes this one to the template of its migrations.
  if (name === 'comma' && context.freeNames.has('down_revision')) return [];
  if (isProbed(tree, name) || hasUnseenImports(context)) return [];
  if (mayBeUsedElsewhere(context, name, ['filter']) || isProvided(context, name)) return [];
  return uses
    .filter((use) => !isGuarded(tree, use))
    .map((use) => {
      const foreign = FOREIGN.get(name);
      const known = visibleBindings(names, use.scope).map((binding) => binding.name.text);
      const meant = foreign
        ? { text: foreign, isClear: false }
        : suggest(name, [...BUILTIN_FILTERS, ...known]);
      // The code that renders a package's templates may well be another package's.
      const level = !meant && isInPackage(context) ? 'hint' : 'warning';
      return withSuggestion(
        { span: use, message: `Nothing here defines the filter "${name}".`, level },
        meant,
        ADVICE,
      );
    });
}
