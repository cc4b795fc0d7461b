import { isInheritable } from '../../analysis/namespaces';
import { attributeOf } from '../../compiler/mako/tree';
import type { Rule } from '../rule';
import { tagWithItsLine } from '../support/removal';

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
      const removal = {
        title: 'Remove the namespace',
        span: tagWithItsLine(template, tag),
        text: '',
      };
      yield {
        span: template.toSource(name),
        message: `The namespace "${name.text}" is never used. Remove it.`,
        fixes: tag.children.length === 0 ? [removal] : [],
      };
    }
  },
};
