import type { Binding, Scope } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import { tagHead } from '../../compiler/mako/tree';
import type { Span } from '../../util/span';
import type { Rule, RuleDiagnostic } from '../rule';

export const duplicateDefinition: Rule = {
  code: 'duplicate-definition',
  level: 'warning',
  summary: 'A def, namespace, page tag or inherit tag replaces an earlier one.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check({ template }) {
    const seen = new Map<Scope, Map<string, Binding>>();
    for (const binding of template.names.bindingOf.values()) {
      const { scope, name, kind } = binding;
      const inScope = seen.get(scope) ?? new Map<string, Binding>();
      const earlier = inScope.get(name.text);
      seen.set(scope, inScope.set(name.text, binding));
      if (earlier?.kind !== kind) continue;
      yield replaces(
        template,
        name,
        earlier.name,
        `${kind} "${name.text}"`,
        'Rename or remove one of them.',
      );
    }
    for (const type of ['inherit', 'page']) {
      const heads = template.tree.tags
        .filter((tag) => tag.type === type)
        .map((tag) => tagHead(tag.name));
      for (const [index, earlier] of heads.entries()) {
        const later = heads[index + 1];
        if (later) yield replaces(template, later, earlier, `${type} tag`, 'Keep only one.');
      }
    }
  },
};

function replaces(
  template: Template,
  later: Span,
  earlier: Span,
  what: string,
  advice: string,
): RuleDiagnostic {
  const replaced = template.toSource(earlier);
  const line = template.lines.positionAt(replaced.start).line + 1;
  return {
    span: later,
    message: `This replaces the ${what} on line ${line} everywhere, whatever control lines are around them. ${advice}`,
    related: [{ path: template.path, span: replaced, message: 'This one is never used.' }],
  };
}
