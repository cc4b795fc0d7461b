/** Two rules about `parent` and `next` in a template that has no parent or no child. */
import { isConditional, isGuarded, isProbed } from '../../analysis/guards';
import { inheritTag } from '../../analysis/inheritance';
import { lookUp } from '../../analysis/names/look-up';
import type { MemberOccurrence } from '../../analysis/names/model';
import { declaredName } from '../../compiler/mako/tree';
import type { PythonNode } from '../../compiler/python/ast';
import { childrenOf } from '../../compiler/python/walk';
import { shift, type Span } from '../../util/span';
import type { RuleContext } from '../context';
import { dependentsOf, isProvided } from '../evidence';
import type { Rule, RuleDiagnostic } from '../rule';

export const noParent: Rule = {
  code: 'no-parent',
  level: 'error',
  summary: '"parent" is called in a template that inherits from nothing.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    if (inheritTag(context.template)) return;
    const calls = callsThrough(context, 'parent');
    if (calls.length === 0 || isProvided(context, 'parent')) return;
    for (const { span, member } of calls) {
      const isDef = member.text === 'body' || callsItsOwnName(member);
      // Without inheritance `parent` is an ordinary variable, such as a node of a tree.
      if (!isDef && context.freeNames.get('parent')?.length !== calls.length) continue;
      yield {
        span,
        message:
          'This template inherits from nothing, so it has no "parent". Add an inherit tag, or remove the call.',
        level: isDef ? 'error' : 'warning',
      };
    }
  },
};

function callsItsOwnName({ scope, text }: MemberOccurrence): boolean {
  for (let { tag } = scope; tag; tag = tag.parent) {
    if (declaredName(tag)?.text === text) return true;
  }
  return false;
}

const NO_CHILD_ADVICE = `Inherit from it, or first test whether "next" is in context.keys().`;

export const noChild: Rule = {
  code: 'no-child',
  level: 'warning',
  summary: '"next" is called in a template that nothing inherits from.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const calls = callsThrough(context, 'next');
    if (calls.length === 0 || dependentsOf(context, ['inherit'])?.length !== 0) return;
    const { tree, names } = context.template;
    const direct = directUse(context);
    if (direct && isProvided(context, 'next')) return;
    for (const { span, member } of calls) {
      const isReached = member.scope === names.body && !isConditional(tree, member);
      yield direct && isReached
        ? { span, ...direct }
        : {
            span,
            message: 'No template here inherits from this one, and without one it has no "next".',
            level: 'hint',
          };
    }
  },
};

/** Says how the template is used without a child, if it is: by an include, or by a view. */
function directUse({ workspace, template }: RuleContext): Omit<RuleDiagnostic, 'span'> | undefined {
  if (workspace.links.sourcesOf(template.path, ['include']).length > 0) {
    return { message: `This template is included, and then it has no "next". ${NO_CHILD_ADVICE}` };
  }
  const [view] = workspace.project.viewsNaming(template.path);
  return (
    view && {
      message: `A view renders this template itself, and then it has no "next". ${NO_CHILD_ADVICE}`,
      related: [{ path: view.path, span: view.span, message: 'It is rendered here.' }],
    }
  );
}

/** The calls of `parent.x()` or `next.x()` that do not first ask whether there is one. */
function callsThrough(
  { template, freeNames, members }: RuleContext,
  name: 'parent' | 'next',
): { span: Span; member: MemberOccurrence }[] {
  const { tree, names } = template;
  if (!freeNames.has(name) || isProbed(tree, name)) return [];
  const asksFirst = (condition: PythonNode) => isTested(condition, name);
  return members.flatMap((member) => {
    const { node, base } = member.object;
    if (node.kind !== 'name' || node.text !== name || lookUp(names, member.scope, name)) return [];
    if (!template.callOn(member) || isProbed(tree, member.text)) return [];
    return isGuarded(tree, member, asksFirst) ? [] : { span: shift(node, base), member };
  });
}

/** Whether code has this name or string on its own, and not just to take a member. */
function isTested(node: PythonNode, name: string): boolean {
  if (node.kind === 'name') return node.text === name;
  if (node.kind === 'string') return node.value === name;
  if (node.kind === 'attribute' && node.member.text === name) return true;
  if (node.kind === 'attribute' && node.object.kind === 'name') return false;
  return childrenOf(node).some((child) => isTested(child, name));
}
