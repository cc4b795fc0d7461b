/** The attributes of Mako's tags and Plim's directives: their names, and values that are no Python. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { ancestorsOf } from '../../analysis/inheritance';
import { membersOf } from '../../analysis/namespaces';
import { signatureOf } from '../../analysis/signatures';
import { bindingTarget } from '../../analysis/target';
import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { distinctBy } from '../../util/lists';
import { baseName } from '../../util/paths';
import type { Identifier } from '../../util/span';
import { calleesOfTag } from '../cursor/calls';
import { lineAfter, wordAt, type Cursor } from '../cursor/cursor';
import type { AttributeNamePlace, AttributeValuePlace } from '../cursor/place';
import { describe, signatureLabel } from '../describe';
import { TAGS } from '../glossary/tags';
import { templatePaths } from './paths';
import { parameterOf } from './python';
import { Rank, suggestMember, type Suggestion, type Suggestions } from './suggestion';

const FLAGS = new Set(['buffered', 'cached', 'inheritable', 'enable_loop']);
const HAS_CHOICES = new Set(['file', 'module', 'import', 'filter', 'expression_filter']);

export function completeAttributeName(
  { resolver, template }: Cursor,
  { word, type, tagName, given, inTree }: AttributeNamePlace,
): Suggestions {
  const [callee] = calleesOfTag(resolver, tagName, inTree);
  const parameters = (callee && signatureOf(callee)?.parameters) ?? [];
  const passed = parameters
    .filter(({ category }) => category === 'ordinary' || category === 'keyword-only')
    .map(({ name, required }): Suggestion => ({
      label: name,
      kind: Kind.Property,
      sortText: required ? Rank.argument : Rank.local,
      documentation: () => (callee ? describe(resolver, parameterOf(callee, name)) : []),
    }));
  const own = Object.entries(TAGS.get(type)?.attributes ?? {})
    .filter(([name]) => name !== 'import' || type !== 'include')
    .map(([label, summary]): Suggestion => ({
      label,
      kind: Kind.Property,
      sortText: label.startsWith('cache') ? Rank.rare : Rank.template,
      documentation: () => [summary],
    }));
  const hasValue = /^\s*=/.test(lineAfter(template.text, word.end));
  const items = [...passed, ...own]
    .filter(({ label }) => !given.includes(label))
    .map((item) => (hasValue ? item : withValue(item)));
  return { word, items };
}

function withValue(item: Suggestion): Suggestion {
  const value = FLAGS.has(item.label) ? '${1:True}' : '$1';
  return { ...item, snippet: `${item.label}="${value}"`, reopensList: HAS_CHOICES.has(item.label) };
}

export function completeAttributeValue(
  cursor: Cursor,
  place: AttributeValuePlace,
): Suggestions | undefined {
  const { type, name, value, tag, orElse } = place;
  const word = wordAt(cursor.template.text, cursor.offset);
  if (type === 'namespace-call') return undefined;
  if (FLAGS.has(name))
    return { word, items: ['True', 'False'].map((label) => ({ label, kind: Kind.Value })) };
  if (name === 'import' && type === 'namespace' && tag)
    return { word, items: importableDefs(cursor, tag, word) };
  if (name === 'module' && type === 'namespace')
    return { word, items: modules(cursor, value, word) };
  const found =
    name === 'file' && !value.text.includes('${')
      ? templatePaths(cursor, value)
      : name === 'name' && (type === 'def' || type === 'block')
        ? { word, items: overridable(cursor, place, word) }
        : undefined;
  if (!found || !orElse) return found;
  const attributes = completeAttributeName(cursor, orElse).items.filter(
    ({ label }) => label !== name,
  );
  return { ...found, items: [...found.items, ...attributes] };
}

function modules(
  { resolver, template }: Cursor,
  value: Identifier,
  word: Identifier,
): Suggestion[] {
  const packageName = value.text.slice(0, word.start - value.start).replace(/\.$/, '');
  return resolver.workspace.project
    .modulesIn(template.path, packageName)
    .map((label) => ({ label, kind: Kind.Module }));
}

function importableDefs({ resolver }: Cursor, tag: Tag, word: Identifier): Suggestion[] {
  const list = attributeOf(tag, 'import')?.value.text ?? '';
  const listed = new Set(list.split(/[\s,]+/).filter((name) => name !== word.text));
  const defs = membersOf(resolver.workspace, resolver.namespace(tag))
    .filter(({ name, target }) => signatureOf(target) && name !== 'body' && !listed.has(name))
    .map((member) => suggestMember(resolver, member, Rank.template));
  const all = { label: '*', kind: Kind.Operator, sortText: Rank.rare };
  return list.trim() === word.text ? [...defs, all] : defs;
}

/** The defs or blocks of the ancestors that this template has not replaced yet. */
function overridable(
  { resolver, template }: Cursor,
  { type, value, tag }: AttributeValuePlace,
  word: Identifier,
): Suggestion[] {
  const inherited = ancestorsOf(resolver.workspace, template).templates.flatMap((ancestor) =>
    [...ancestor.names.exports.values()].map((binding) => bindingTarget(ancestor, binding)),
  );
  const emptyParentheses = value.text === `${word.text}()`;
  const isReplaced = (name: string): boolean => {
    const own = template.names.exports.get(name);
    return own !== undefined && own.tag !== tag;
  };
  return distinctBy(inherited, ({ binding }) => binding.name.text)
    .filter(({ binding }) => binding.kind === type && !isReplaced(binding.name.text))
    .map((target) => {
      const signature = type === 'def' ? signatureOf(target) : undefined;
      const isWhole = signature && (emptyParentheses || !value.text.includes('('));
      return {
        ...suggestMember(resolver, { name: target.binding.name.text, target }, Rank.local),
        ...(isWhole && { text: signatureLabel(signature).replaceAll('"', "'"), span: value }),
        ...(type === 'block' && { parameters: undefined }),
        origin: baseName(target.template.path),
      };
    });
}
