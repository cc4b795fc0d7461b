import { namespaceIn } from '../../analysis/def-calls';
import { isGuarded, isProbed, naming } from '../../analysis/guards';
import type { MemberOccurrence } from '../../analysis/names/model';
import { attributesOf, type Namespace } from '../../analysis/namespaces';
import { isCallOf, pythonSearch } from '../../analysis/python-queries';
import { isAssignedTo } from '../../analysis/surroundings';
import type { Template } from '../../analysis/template';
import { pathTo } from '../../compiler/mako/walk';
import { span } from '../../util/span';
import { looksMistyped } from '../../util/spelling';
import type { RuleContext } from '../context';
import { mayBeUsedElsewhere } from '../evidence';
import { withSuggestion } from '../fixes/suggestion';
import { checkMissingMember } from '../missing-member';
import { firstCandidates, type Fix, type Rule, type RuleDiagnostic } from '../rule';

/** The calls of `hasattr` or `has_def` with a computed name, which may test for any member. */
const computedProbesOf = pythonSearch(
  /hasattr|has_def/,
  (node) => isCallOf(node, 'hasattr', 'has_def') && node.arguments.at(-1)?.value.kind !== 'string',
);

export const missingDef: Rule = {
  code: 'missing-def',
  level: 'error',
  summary: 'A namespace has no def or block of that name.',
  offsets: 'tree',
  *check(context) {
    const { template } = context;
    const { tree } = template;
    const unknown = context.members
      .map((member) => unknownMember(context, member))
      .filter((each) => !!each);
    if (unknown.length === 0) return;
    const probe = computedProbesOf(tree).length > 0 ? naming(/^(?:hasattr|has_def)$/) : undefined;
    for (const { member, namespace, isAttribute } of firstCandidates(unknown)) {
      if (isProbed(tree, member.text) || isGuarded(tree, member, probe)) continue;
      if (isAttribute) {
        yield* checkAttribute(context, member, attributesOf(context.workspace, namespace));
        continue;
      }
      for (const diagnostic of checkMissingMember(context, namespace, member)) {
        yield {
          ...diagnostic,
          fixes: diagnostic.fixes?.map((fix) => withClosingTag(template, fix)),
        };
      }
    }
  },
};

interface UnknownMember {
  readonly member: MemberOccurrence;
  readonly namespace: Namespace;
  /** Whether the member follows `.attr`. */
  readonly isAttribute: boolean;
}

function unknownMember(
  { resolver, template }: RuleContext,
  member: MemberOccurrence,
): UnknownMember | undefined {
  const object = member.object.node;
  const isAttribute = object.kind === 'attribute' && object.member.text === 'attr';
  const namespace = namespaceIn(resolver, isAttribute ? object.object : object, member.scope);
  if (!namespace || member.probed || (member.text === 'body' && !isAttribute)) return undefined;
  if (namespace.kind === 'parent' && namespace.chain.length === 0) return undefined;
  const isKnown = resolver.resolve(member).length > 0 || isAssignedTo(template.tree, member);
  return isKnown ? undefined : { member, namespace, isAttribute };
}

/** The closing tag of `<%ns:def>` has to change with the opening one. Plim writes its own. */
function withClosingTag({ tree, plim }: Template, fix: Fix): Fix {
  const { start, end } = fix.span;
  const tag = pathTo(tree, start).at(-1);
  if (plim || tag?.kind !== 'tag' || tag.name.end !== end || !tag.closing) return fix;
  const last = tag.closing.name.end;
  const between = tree.text.slice(end, last - (end - start));
  return { ...fix, span: span(start, last), text: fix.text + between + fix.text };
}

/** A module has more names than its `<%! %>` blocks show, so only a near miss counts. */
function checkAttribute(
  context: RuleContext,
  member: MemberOccurrence,
  known: readonly { name: string }[],
): RuleDiagnostic[] {
  const meant = known.find(({ name }) => looksMistyped(member.text, name));
  if (!meant || mayBeUsedElsewhere(context, member.text)) return [];
  const message = `No <%! %> block along this chain sets "${member.text}".`;
  const diagnostic = { span: member, message, level: 'warning' } as const;
  return [withSuggestion(diagnostic, { text: meant.name, isClear: false }, '')];
}
