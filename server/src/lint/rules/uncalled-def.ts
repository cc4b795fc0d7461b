import { defNamedBy } from '../../analysis/def-calls';
import { signatureOf } from '../../analysis/signatures';
import type { Target } from '../../analysis/target';
import type { Template } from '../../analysis/template';
import type { Expression } from '../../compiler/mako/tree';
import type { PythonNode } from '../../compiler/python/ast';
import { encloses, shift, span, type Span } from '../../util/span';
import type { RuleContext } from '../context';
import { callerCallsOf } from '../evidence';
import type { Rule } from '../rule';

export const uncalledDef: Rule = {
  code: 'uncalled-def',
  level: 'warning',
  summary: 'A def is printed instead of called.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const { template, expressions, resolver } = context;
    for (const { code } of expressions.filter(printsAName)) {
      const node = code.syntax.nodes[0] as PythonNode;
      const where = shift(node, code.start);
      const scope = template.names.occurrenceAt(where.start)?.scope;
      const target = scope && defNamedBy(resolver, node, scope)?.target;
      if (!target) continue;
      const needsMore = signatureOf(target)?.parameters.some(({ required }) => required);
      const isRecursive = isInside(template, target, where);
      yield {
        span: where,
        message: `This prints the def itself, as "<function …>". Call it: ${code.text.trim()}().`,
        fixes:
          needsMore || isRecursive || needsCaller(context, target)
            ? []
            : [{ title: 'Call it', span: span(where.end, where.end), text: '()' }],
      };
    }
  },
};

function isInside({ path }: Template, target: Target, where: Span): boolean {
  if (!('template' in target) || target.template.path !== path) return false;
  return (
    target.kind === 'binding' && !!target.binding.inner && encloses(target.binding.inner, where)
  );
}

function needsCaller(context: RuleContext, target: Target): boolean {
  return target.kind === 'binding' && callerCallsOf(context, target).length > 0;
}

function printsAName({ code, filters }: Expression): boolean {
  const kind = code.syntax.nodes[0]?.kind;
  // A filter may well call what it is given.
  return !filters && (kind === 'name' || kind === 'attribute');
}
