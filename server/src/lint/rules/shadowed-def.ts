import { MAKO_MEMBERS } from '../../analysis/builtins';
import { namespaceIn } from '../../analysis/def-calls';
import type { Rule } from '../rule';

const TAKEN = new Set([...(MAKO_MEMBERS.get('namespace') ?? [])].filter((name) => name !== 'body'));

export const shadowedDef: Rule = {
  code: 'shadowed-def',
  level: 'warning',
  summary: 'A def or block is named like a member that every namespace has.',
  offsets: 'tree',
  *check({ template, members, resolver }) {
    const message = (name: string, kind: string) =>
      `Every namespace has its own "${name}", which hides the ${kind} of that name. Rename the ${kind}.`;
    for (const { kind, name } of template.names.exports.values()) {
      if (kind === 'block' && TAKEN.has(name.text))
        yield { span: name, message: message(name.text, kind) };
    }
    for (const member of members.filter(({ text }) => TAKEN.has(text))) {
      if (!template.callOn(member)) continue;
      const chain = namespaceIn(resolver, member.object.node, member.scope)?.chain;
      if (chain?.some((each) => each.names.exports.get(member.text)?.kind === 'def')) {
        yield { span: member, message: message(member.text, 'def') };
      }
    }
  },
};
