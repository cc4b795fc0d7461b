import type { MemberOccurrence } from '../../analysis/names/model';
import { attributesOf, type Namespace } from '../../analysis/namespaces';
import type { Template } from '../../analysis/template';
import { pathTo } from '../../compiler/mako/walk';
import { span } from '../../util/span';
import type { Fix, RuleDiagnostic, Rule } from '../rule';
import type { Subject } from '../subject';
import { namespaceIn } from '../support/def-calls';
import { mayBeUsedElsewhere } from '../support/evidence';
import { isGuarded, isProbed, naming } from '../support/guards';
import { reportMissingMember } from '../support/missing-member';
import { firstSuspects } from '../support/patience';
import { isCallOf, pythonSearch } from '../support/python-search';
import { looksMistyped, withSuggestion } from '../support/spelling';
import { isAssignedTo } from '../support/surroundings';

/** A test for a member whose name is computed may be a test for any. */
const computedProbesOf = pythonSearch(
  /hasattr|has_def/,
  (node) => isCallOf(node, 'hasattr', 'has_def') && node.arguments.at(-1)?.value.kind !== 'string',
);

export const missingDef: Rule = {
  code: 'missing-def',
  level: 'error',
  summary: 'A namespace has no def or block of that name.',
  offsets: 'tree',
  *check(subject) {
    const { template } = subject;
    const { tree } = template;
    const unknown = subject.members
      .map((member) => unknownMember(subject, member))
      .filter((each) => !!each);
    if (unknown.length === 0) return;
    const probe = computedProbesOf(tree).length > 0 ? naming(/^(?:hasattr|has_def)$/) : undefined;
    for (const { member, namespace, isAttribute } of firstSuspects(unknown)) {
      if (isProbed(tree, member.text) || isGuarded(tree, member, probe)) continue;
      if (isAttribute) {
        yield* checkAttribute(subject, member, attributesOf(subject.workspace, namespace));
        continue;
      }
      for (const report of reportMissingMember(subject, namespace, member)) {
        yield { ...report, fixes: report.fixes?.map((fix) => withClosingTag(template, fix)) };
      }
    }
  },
};

interface UnknownMember {
  readonly member: MemberOccurrence;
  readonly namespace: Namespace;
  /** It follows `.attr`. */
  readonly isAttribute: boolean;
}

function unknownMember(
  { resolver, template }: Subject,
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
  subject: Subject,
  member: MemberOccurrence,
  known: readonly { name: string }[],
): RuleDiagnostic[] {
  const meant = known.find(({ name }) => looksMistyped(member.text, name));
  if (!meant || mayBeUsedElsewhere(subject, member.text)) return [];
  const message = `No <%! %> block along this chain sets "${member.text}".`;
  const report = { span: member, message, level: 'warning' } as const;
  return [withSuggestion(report, { text: meant.name, isClear: false }, '')];
}
