import { isInheritable } from '../../analysis/namespaces';
import { attributeOf, type MakoTree, type Tag } from '../../compiler/mako/tree';
import { encloses } from '../../util/span';
import { removalAdvice, removalOf } from '../fixes/removal';
import type { Rule } from '../rule';

export const unusedNamespace: Rule = {
  code: 'unused-namespace',
  level: 'hint',
  summary: 'A namespace is never used.',
  offsets: 'source',
  needsValidSyntax: true,
  fades: true,
  *check({ template }) {
    for (const tag of template.tree.tags.filter(({ type }) => type === 'namespace')) {
      if (isInheritable(tag) || attributeOf(tag, 'import')) continue;
      const binding = template.names.bindingOf.get(tag);
      if (!binding || binding.occurrences.length > 1) continue;
      const { name } = binding;
      // A named block or `<%! %>` belongs to the whole template, wherever it stands.
      if (tag.children.length > 0 && holdsMoreThanDefs(template.tree, tag)) continue;
      const removal = removalOf(template, tag);
      if (!removal) continue;
      yield {
        span: template.toSource(name),
        message: `The namespace "${name.text}" is never used. ${removalAdvice(removal)}`,
        fixes: tag.children.length === 0 ? [{ title: 'Remove the namespace', ...removal }] : [],
      };
    }
  },
};

function holdsMoreThanDefs(tree: MakoTree, namespace: Tag): boolean {
  return (
    namespace.children.some(({ kind }) => kind === 'code') ||
    tree.tags.some((tag) => tag.type === 'block' && encloses(namespace, tag))
  );
}
