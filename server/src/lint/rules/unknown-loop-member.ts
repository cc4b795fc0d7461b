import { MAKO_MEMBERS } from '../../analysis/builtins';
import { isGuarded, isProbed } from '../../analysis/guards';
import { isAssignedTo } from '../../analysis/surroundings';
import type { PythonNode } from '../../compiler/python/ast';
import { suggest } from '../../util/spelling';
import { withSuggestion } from '../fixes/suggestion';
import type { Rule } from '../rule';

const MEMBERS = [...(MAKO_MEMBERS.get('loop') ?? [])];

export const unknownLoopMember: Rule = {
  code: 'unknown-loop-member',
  level: 'error',
  summary: '"loop" has no such member.',
  offsets: 'tree',
  needsValidSyntax: true,
  *check({ template: { tree }, freeNames, members, resolver }) {
    if (!freeNames.has('loop') || resolver.free('loop').kind !== 'mako') return;
    const starts = new Set(freeNames.get('loop')?.map(({ start }) => start));
    const uses = members.filter(
      ({ object: { node, base } }) => isLoopOrParent(node) && starts.has(base + node.start),
    );
    const added = uses.filter((use) => isAssignedTo(tree, use)).map(({ text }) => text);
    for (const use of uses) {
      const { text } = use;
      if (MEMBERS.includes(text) || added.includes(text) || text.startsWith('_')) continue;
      if (isProbed(tree, text) || isGuarded(tree, use)) continue;
      yield withSuggestion(
        { span: use, message: `"loop" has no "${text}".`, level: 'error' },
        suggest(text, MEMBERS),
        `Use one of ${MEMBERS.join(', ')}, or len(loop).`,
      );
    }
  },
};

function isLoopOrParent(node: PythonNode): boolean {
  if (node.kind !== 'attribute') return node.kind === 'name';
  return node.member.text === 'parent' && isLoopOrParent(node.object);
}
