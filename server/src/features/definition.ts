/** Go to Definition, from a template or from a template's name in Python. */
import { originsOf } from '../analysis/context-variables';
import { ancestorsOf, parentsOf } from '../analysis/inheritance';
import { writeBefore } from '../analysis/names/look-up';
import type { Occurrence } from '../analysis/names/model';
import { Resolver } from '../analysis/resolver';
import { routeReferencesOf, routesNamed } from '../analysis/routes';
import type { BindingTarget, Target } from '../analysis/target';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import { LineIndex, type Position, type Range } from '../util/line-index';
import { distinctBy } from '../util/lists';
import { span, touches } from '../util/span';
import {
  distinctRanges,
  fileRange,
  occurrenceUnder,
  rangeIn,
  TOP,
  type FileRange,
} from './location';

export interface Definition extends FileRange {
  /** The word under the cursor, from which the user jumps. */
  readonly origin: Range;
  /** The whole construct, where `range` is its name. */
  readonly extent?: Range;
}

type Destination = Omit<Definition, 'origin'>;

export function findDefinitions(
  workspace: Workspace,
  template: Template,
  offset: number,
): Definition[] {
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence) return findRoutes(workspace, template, offset);
  const resolver = new Resolver(workspace, template);
  const targets = overridden(resolver, occurrence) ?? resolver.resolve(occurrence);
  const origin = rangeIn(template, occurrence);
  const destinations = targets.flatMap((target) => destinationsOf(resolver, target, occurrence));
  // A view with two renderers, or a class with two layouts, is reached twice.
  return distinctBy(destinations, ({ path, range }) => JSON.stringify([path, range])).map(
    (destination) => ({ ...destination, origin }),
  );
}

/** Goes from a route's name in a string to where the route is added. */
function findRoutes(workspace: Workspace, template: Template, offset: number): Definition[] {
  return routeReferencesOf(workspace, template)
    .filter((reference) => touches(template.toSource(reference), offset))
    .slice(0, 1)
    .flatMap((reference) =>
      distinctRanges(routesNamed(reference).map((route) => fileRange(workspace, route))).map(
        (place) => ({ ...place, origin: rangeIn(template, reference) }),
      ),
    );
}

/** Goes from a template's name in a Python file to the template. */
export function findMentionedTemplate(
  workspace: Workspace,
  path: string,
  position: Position,
): Definition[] {
  const lines = new LineIndex(workspace.project.readData(path)?.text ?? '');
  const offset = lines.offsetAt(position);
  return workspace.project
    .templateMentions(path)
    .filter((mention) => touches(mention.span, offset))
    .flatMap((mention) => {
      const template = mention.template && workspace.template(mention.template);
      if (!template) return [];
      const def = template.names.exports.get(mention.def ?? '');
      const range = def ? rangeIn(template, def.name) : TOP;
      return { path: template.path, range, origin: lines.rangeOf(mention.span) };
    });
}

/** On the name of an overriding def or block, the definition is the def or block that it overrides. */
function overridden(
  { workspace, template }: Resolver,
  occurrence: Occurrence,
): Target[] | undefined {
  if (occurrence.role !== 'name' || occurrence.use !== 'declare') return undefined;
  if (template.names.exports.get(occurrence.text) !== occurrence.binding) return undefined;
  for (const ancestor of ancestorsOf(workspace, template).templates) {
    const binding = ancestor.names.exports.get(occurrence.text);
    if (binding) return [{ kind: 'binding', template: ancestor, binding }];
  }
  return undefined;
}

function destinationsOf(resolver: Resolver, target: Target, from: Occurrence): Destination[] {
  const { workspace, template } = resolver;
  switch (target.kind) {
    case 'binding': {
      const imported = resolver.importedBy(target);
      if (imported.length === 0)
        return [declarationOf(target, template === target.template ? from : undefined)];
      return imported.flatMap((each) => destinationsOf(resolver, each, from));
    }
    case 'template':
      return [{ path: target.template.path, range: TOP }];
    case 'python':
      return [
        fileRange(workspace, {
          path: target.module.path,
          span: target.definition?.name ?? span(0, 0),
        }),
      ];
    case 'location':
      return target.locations.map((location) => fileRange(workspace, location));
    case 'context':
    case 'python-builtin':
      return originsOf(workspace, template, target.name).map((location) =>
        fileRange(workspace, location),
      );
    case 'mako':
      return inheritanceEnds(resolver, target.name).map((path) => ({ path, range: TOP }));
    default:
      return [];
  }
}

function declarationOf({ template, binding }: BindingTarget, from?: Occurrence): Destination {
  const isAssigned = binding.kind === 'variable' && from?.role === 'name';
  const name = (isAssigned && writeBefore(binding, from.start)) || binding.name;
  const isTag = binding.tag && template.names.bindingOf.get(binding.tag) === binding;
  const extent = isTag ? rangeIn(template, binding.tag) : undefined;
  return { path: template.path, range: rangeIn(template, name), extent };
}

/** The templates that the names `parent` and `next` stand for. */
function inheritanceEnds({ workspace, template }: Resolver, name: string): string[] {
  if (name === 'next') return workspace.links.sourcesOf(template.path, ['inherit']);
  return name === 'parent' ? parentsOf(workspace, template).templates.map(({ path }) => path) : [];
}
