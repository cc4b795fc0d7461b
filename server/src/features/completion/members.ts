import type { Scope } from '../../analysis/names/model';
import type { Resolver } from '../../analysis/resolver';
import { bindingTarget, isSameBinding, type Member } from '../../analysis/target';
import { distinctBy } from '../../util/lists';
import { parseChain } from '../cursor/python-site';
import { Rank, suggestMember, type Suggestion } from './suggestion';

/** How many of the templates that use this one are searched for what they pass as `caller`. */
const NEAREST_CALLERS = 20;

/** What may follow `object.` */
export function membersAfter(resolver: Resolver, object: string, scope: Scope): Suggestion[] {
  const node = parseChain(object);
  const members = [
    ...(node ? resolver.membersAfter(node, scope) : []),
    ...(object === 'caller' ? defsOfCallers(resolver, scope) : []),
  ];
  return distinctBy(members, ({ name }) => name).map((member) => {
    const isRare = member.name.startsWith('_');
    const rank = member.target.kind === 'mako' ? Rank.mako : Rank.template;
    return suggestMember(resolver, member, isRare ? Rank.rare : rank);
  });
}

/** The defs inside the tags that call the def around `scope`. */
function defsOfCallers(resolver: Resolver, scope: Scope): Member[] {
  const { workspace, template } = resolver;
  const binding = scope.tag && template.names.bindingOf.get(scope.tag);
  if (binding?.kind !== 'def') return scope.parent ? defsOfCallers(resolver, scope.parent) : [];
  const def = bindingTarget(template, binding);
  const paths = [template.path, ...workspace.links.sourcesOf(template.path)];
  const users = workspace.templatesMentioning(binding.name.text, paths.slice(0, NEAREST_CALLERS));
  return [...users].flatMap((user) => {
    const theirs = resolver.in(user);
    return user.names.calls.flatMap((call) => {
      const inside = call.tag && user.names.scopeOf.get(call.tag);
      const defs = [...(inside?.bindings.values() ?? [])].filter(({ kind }) => kind === 'def');
      const callees = defs.length > 0 ? theirs.calleesOf(call) : [];
      if (!callees.some((each) => each.kind === 'binding' && isSameBinding(each, def))) return [];
      return defs.map((each) => ({ name: each.name.text, target: bindingTarget(user, each) }));
    });
  });
}
