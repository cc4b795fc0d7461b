/** Two rules about a def or block that overrides nothing in the template's ancestors. */
import { isUsedIn } from '../../analysis/code-words';
import type { Binding, Scope } from '../../analysis/names/model';
import { isCallOf, lastWordOf, pythonSearch } from '../../analysis/python-queries';
import type { Template } from '../../analysis/template';
import type { Tag } from '../../compiler/mako/tree';
import { baseName } from '../../util/paths';
import { looksMistyped, suggest } from '../../util/spelling';
import type { RuleContext } from '../context';
import { dependentsOf } from '../evidence';
import { changeTo, withSuggestion } from '../fixes/suggestion';
import { firstCandidates, type Rule } from '../rule';

export const misspeltOverride: Rule = {
  code: 'misspelt-override',
  level: 'warning',
  summary: 'A def or block that nothing calls is named almost like one of an ancestor.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const additions = additionsOf(context);
    for (const binding of additions.added) {
      if (additions.hidesBody && dependsOnBody(binding)) continue;
      const { name, kind } = binding;
      const meant = additions.inherited.find((each) => looksMistyped(name.text, each));
      if (meant === undefined || mayBeCalled(context, additions, name.text)) continue;
      yield {
        span: name,
        message: `This ${kind} overrides nothing, and nothing calls it. Did you mean "${meant}"?`,
        fixes: canOverride(additions, binding, meant) ? [changeTo(meant, name)] : [],
      };
    }
  },
};

export const unshownBlock: Rule = {
  code: 'unshown-block',
  level: 'warning',
  summary: 'No ancestor ever shows a block.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const additions = additionsOf(context);
    if (!additions.hidesBody) return;
    for (const block of additions.added.filter(dependsOnBody)) {
      const { name } = block;
      if (mayBeCalled(context, additions, name.text)) continue;
      if (isUsedIn(context.workspace, namesakesOfAncestors(context, additions), name.text))
        continue;
      yield withSuggestion(
        {
          span: name,
          message: `This block is never shown: no ancestor has a block "${name.text}", or calls next.body().`,
        },
        suggest(
          name.text,
          additions.inherited.filter((each) => canOverride(additions, block, each)),
        ),
        'Add the block to the layout, or move it into one that the layout has.',
      );
    }
  },
};

/** Files named like an ancestor, which may replace it under another theme. */
function namesakesOfAncestors(
  { workspace, template }: RuleContext,
  { ancestors }: Additions,
): string[] {
  const endings = ancestors.map(({ path }) => `/${baseName(path)}`);
  const paths = workspace.links.allPaths() ?? [];
  return paths.filter(
    (path) => path !== template.path && endings.some((each) => path.endsWith(each)),
  );
}

interface Additions {
  /** The defs and blocks that override nothing, and that the template does not call by name. */
  readonly added: readonly Binding[];
  /** The names that could be overridden and are not. */
  readonly inherited: readonly string[];
  readonly ancestors: readonly Template[];
  /** True if no ancestor calls the body, so that only the blocks that they call are shown. */
  readonly hidesBody: boolean;
}

const bodyCallsOf = pythonSearch(/body|getattr/, (node) => {
  if (node.kind === 'attribute')
    return node.member.text === 'body' && lastWordOf(node.object) !== 'caller';
  const object = isCallOf(node, 'getattr') ? node.arguments[0]?.value : undefined;
  return object !== undefined && /^(?:self|next)$/.test(lastWordOf(object) ?? '');
});

function mayCallBody({ tree }: Template): boolean {
  const isBodyTag = ({ name }: Tag) => name.text.endsWith(':body') && name.text !== 'caller:body';
  return bodyCallsOf(tree).length > 0 || tree.tags.some(isBodyTag);
}

function additionsOf(context: RuleContext): Additions {
  const { exports } = context.template.names;
  const { templates: ancestors, complete } = context.ancestors;
  const isReadable =
    ancestors.length > 0 && ancestors.every((each) => each.diagnostics.length === 0);
  const added = [...(isReadable ? exports.values() : [])].filter(
    (binding) =>
      !ancestors.some(({ names }) => names.exports.has(binding.name.text)) &&
      binding.occurrences.length === 1,
  );
  if (added.length === 0) return { added, inherited: [], ancestors, hidesBody: false };
  const inherited = ancestors.flatMap(({ names }) => [...names.exports.keys()]);
  return {
    added: firstCandidates(added),
    inherited: inherited.filter((name) => !exports.has(name)),
    ancestors,
    hidesBody: complete && !ancestors.some(mayCallBody),
  };
}

/** Whether a template that can reach this def may call it. True while indexing. */
function mayBeCalled(context: RuleContext, { ancestors }: Additions, name: string): boolean {
  const { workspace, template } = context;
  const related = [template, ...ancestors].map(({ path }) => path);
  if (isUsedIn(workspace, related, name, ['member', 'string', 'import'])) return true;
  const dependents = dependentsOf(context);
  return !dependents || isUsedIn(workspace, dependents, name);
}

/**
 * Whether a def or block has the same signature as the ancestors' `name`, and so can override it.
 */
function canOverride({ ancestors }: Additions, { inner }: Binding, name: string): boolean {
  const signature = (scope: Scope | undefined) =>
    (scope?.parameters ?? [])
      .map(
        ({ name, parameter }) =>
          `${parameter?.node.category ?? ''} ${name.text} ${String(!parameter?.node.defaultValue)}`,
      )
      .join();
  return ancestors
    .flatMap(({ names }) => names.exports.get(name) ?? [])
    .every((other) => signature(other.inner) === signature(inner));
}

/** Whether this is a block that only the body shows, as no named block or def encloses it. */
function dependsOnBody({ kind, tag }: Binding): boolean {
  for (let outer = tag?.parent; outer; outer = outer.parent) {
    if (outer.attributes.some(({ name }) => name.text === 'name')) return false;
  }
  return kind === 'block';
}
