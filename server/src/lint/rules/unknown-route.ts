import { isGuarded } from '../../analysis/guards';
import { routeReferencesOf, routesNamed } from '../../analysis/routes';
import { looksMistyped, suggest } from '../../util/spelling';
import { withSuggestion } from '../fixes/suggestion';
import { firstCandidates, type Rule } from '../rule';

export const unknownRoute: Rule = {
  code: 'unknown-route',
  level: 'warning',
  summary: 'The application has no route or endpoint of this name.',
  offsets: 'tree',
  needsTypes: true,
  *check({ workspace, template }) {
    for (const reference of firstCandidates(routeReferencesOf(workspace, template))) {
      const { start, end, text, router } = reference;
      // Pyramid names the routes of static views itself, with two underscores in front.
      if (text.startsWith('__') || routesNamed(reference).length > 0) continue;
      const { routes, isComplete } = router.table();
      const names = routes.map(({ name }) =>
        text.startsWith('.') ? `.${name.slice(name.lastIndexOf('.') + 1)}` : name,
      );
      const meant = suggest(
        text,
        isComplete ? names : names.filter((name) => looksMistyped(text, name)),
      );
      if ((!isComplete && !meant) || isGuarded(template.tree, reference)) continue;
      yield withSuggestion(
        { span: { start, end }, message: `No ${router.noun} is named "${text}".` },
        meant,
        'Making its URL will fail.',
      );
    }
  },
};
