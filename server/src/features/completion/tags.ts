/** What follows `<%` and `</%`, and the def that `-call` takes. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { inheritTag } from '../../analysis/inheritance';
import { contains, contextKeyOf } from '../../analysis/python-queries';
import type { Resolver } from '../../analysis/resolver';
import { signatureOf } from '../../analysis/signatures';
import type { Member } from '../../analysis/target';
import type { Tag } from '../../compiler/mako/tree';
import { fragmentsOf, walk } from '../../compiler/mako/walk';
import type { PythonNode } from '../../compiler/python/ast';
import { rootsOf } from '../../compiler/python/fragment';
import { span, type Identifier } from '../../util/span';
import { scopeOf } from '../cursor/calls';
import { lineAfter, type Cursor } from '../cursor/cursor';
import { tagToCloseAt } from '../cursor/open-nodes';
import type { TagNamePlace } from '../cursor/place';
import { parseChain } from '../cursor/python-site';
import { CODE_BLOCK, MODULE_BLOCK, TAGS } from '../glossary/tags';
import { Rank, suggestMember, type Suggestion, type Suggestions } from './suggestion';

/** What follows the name in a whole new tag. */
const TAG_SNIPPETS = {
  def: ' name="${1:name}($2)">\n\t$0\n</%def>',
  block: ' name="$1">\n\t$0\n</%block>',
  inherit: ' file="$1"/>',
  include: ' file="$1"/>',
  namespace: ' name="${2:name}" file="$1"/>',
  page: ' args="$1"/>',
  call: ' expr="$1">\n\t$0\n</%call>',
  text: '>$0</%text>',
  doc: '>\n\t$0\n</%doc>',
};

const CODE_BLOCKS: readonly Suggestion[] = [
  { label: '<% … %>', text: '  %>', snippet: '\n\t$0\n%>', summary: CODE_BLOCK },
  { label: '<%! … %>', text: '!  %>', snippet: '!\n\t$0\n%>', summary: MODULE_BLOCK },
].map(({ summary, ...block }, index) => ({
  ...block,
  kind: Kind.Keyword,
  sortText: `${Rank.argument}${index}`,
  documentation: () => [summary],
}));

export function completeTagName(cursor: Cursor, place: TagNamePlace): Suggestions {
  const { word, call, tag } = place;
  const rest = lineAfter(cursor.template.text, word.end);
  // Some editors add the `>` along with the `<`.
  const closer = /^[ \t]*[/%]?>/.exec(rest)?.[0] ?? '';
  const isNew = !call && !tag?.closing && !tag?.attributes.length;
  const whole = (start: number) => span(start, word.end + closer.length);
  const colon = word.text.lastIndexOf(':');
  if (colon >= 0 && word.start + colon < cursor.offset) {
    const namespace = word.text.slice(0, colon);
    const name = span(word.start + colon + 1, word.end);
    const items = callables(cursor.resolver, namespace, place).map((member) => ({
      ...suggestMember(cursor.resolver, member),
      ...(call ? plimCall(place, namespace, member) : undefined),
      ...(isNew && {
        snippet: member.name + callSnippet(namespace, member),
        snippetSpan: whole(name.start),
      }),
    }));
    return { word: name, items };
  }
  const calls = namespacesOf(cursor.resolver).flatMap((namespace) =>
    callables(cursor.resolver, namespace, place).map((member) => {
      const label = `${namespace}:${member.name}`;
      return {
        ...suggestMember(cursor.resolver, { ...member, name: label }, Rank.template),
        ...(call ? plimCall(place, namespace, member) : undefined),
        ...(isNew && {
          snippet: label + callSnippet(namespace, member),
          snippetSpan: whole(word.start),
        }),
      };
    }),
  );
  if (call) return { word, items: calls };
  const tags = Object.entries(TAG_SNIPPETS).map(([label, snippet]): Suggestion => ({
    label,
    kind: Kind.Keyword,
    sortText: Rank.local,
    documentation: () => [TAGS.get(label)?.summary ?? ''],
    ...(isNew && {
      snippet: label + snippet,
      snippetSpan: whole(word.start),
      reopensList: snippet.includes('file="$1"') || label === 'block',
    }),
  }));
  const blocks = CODE_BLOCKS.map((block) => ({ ...block, snippetSpan: whole(word.start) }));
  return { word, items: [...(isNew && !word.text ? blocks : []), ...tags, ...calls] };
}

export function completeClosingTag({ template }: Cursor, word: Identifier): Suggestions {
  const closer = /^[ \t]*>/.test(lineAfter(template.text, word.end)) ? '' : '>';
  const start = template.text.lastIndexOf('</%', word.start);
  const label = tagToCloseAt(template.tree, start)?.name.text;
  return { word, items: label ? [{ label, kind: Kind.Keyword, text: label + closer }] : [] };
}

/** The names that may stand before the colon. */
function namespacesOf({ template }: Resolver): string[] {
  const declared = [...template.names.declarations.bindings.values()]
    .filter(({ kind }) => kind === 'namespace')
    .map(({ name }) => name.text);
  return [...declared, 'self', ...(inheritTag(template) ? ['parent'] : [])];
}

function callables(resolver: Resolver, namespace: string, place: TagNamePlace): Member[] {
  const node = parseChain(namespace);
  const members = node ? resolver.membersAfter(node, scopeOf(resolver.template, place)) : [];
  return members.filter(({ target }) => signatureOf(target));
}

/** The rest of a `<%ns:def>` tag. The tag gets content and an end tag if the def uses `caller`. */
function callSnippet(namespace: string, member: Member): string {
  const attributes = requiredArguments(member).map((each) => ` ${each}`);
  const { name, target } = member;
  const tag = target.kind === 'binding' ? target.binding.tag : undefined;
  const end = tag && usesCaller(tag) ? `>\n\t$0\n</%${namespace}:${name}>` : '/>';
  return attributes.join('') + end;
}

function usesCaller(def: Tag): boolean {
  const isCaller = (node: PythonNode): boolean =>
    (node.kind === 'name' ? node.text : contextKeyOf(node)) === 'caller';
  let found = false;
  walk(def, (node) => {
    found ||= fragmentsOf(node).some(({ syntax }) =>
      rootsOf(syntax).some((root) => contains(root, isCaller)),
    );
    return !found;
  });
  return found;
}

/** In Plim's `-call`, the arguments stand before the def's name. */
function plimCall(
  { word, call }: TagNamePlace,
  namespace: string,
  member: Member,
): Partial<Suggestion> | undefined {
  const required = requiredArguments(member);
  if (required.length === 0 || call?.attributes.length) return undefined;
  const text = `${namespace}:${member.name}`;
  return { text, filterText: text, snippet: [...required, text].join(' '), span: word };
}

function requiredArguments({ target }: Member): string[] {
  const parameters = signatureOf(target)?.parameters.filter(({ required }) => required) ?? [];
  return parameters.map(({ name }, index) => `${name}="$${index + 1}"`);
}
