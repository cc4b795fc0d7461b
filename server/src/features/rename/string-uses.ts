/** Refuses a rename where a template prints the name itself, or reaches it through a string. */
import { lookUp } from '../../analysis/names/look-up';
import type { Scope } from '../../analysis/names/model';
import { argumentOf, lastWordOf, walkPython } from '../../analysis/python-queries';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import type { Search } from '../../analysis/usage/search';
import { isShared } from '../../analysis/usage/slot';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import type { PythonNode } from '../../compiler/python/ast';
import { walk } from '../../compiler/python/walk';
import { valuesOf } from '../../project/lookup/dynamic';
import { groupBy } from '../../util/lists';
import { shift, touches, type Span } from '../../util/span';
import { fits } from '../../util/string-pattern';
import { rangeIn, type FileRange } from '../location';
import { REFLECTION_FILTER, reflectionsOf } from './reflection';
import { refuseIncomplete } from './refusal';

/** A template without this text is not parsed, since it cannot print or look up a name. */
const NAME_LOOKUP_FILTER =
  /=[\s!:}]|__(qual)?name__|\b(eval|exec|globals|locals|vars|context|callables)\b/;
/** What follows the expression in `f"{total=}"` or `f"{(total) = :>5}"`. The tree does not keep it. */
const PRINTS_ITSELF = /[\s),]*=(?!=)/y;

export async function checkStringUses(search: Search, family: Family, word: string): Promise<void> {
  const refuse = refuseIncomplete(search.workspace);
  const byFile = groupBy(
    family.mentions.filter(({ isAlias }) => !isAlias),
    ({ path }) => path,
  );
  await search.eachTemplate(byFile.keys(), NAME_LOOKUP_FILTER, (template) => {
    const mentions = byFile.get(template.path) ?? [];
    walkPython(template.tree, (node, base) => {
      const reason =
        whyPrinted(template, mentions, node, base) ??
        whyLookedUp(template, mentions, node, base, word);
      if (reason)
        refuse(
          { path: template.path, range: rangeIn(template, shift(node, base)) },
          `${reason} "${word}"`,
        );
    });
  });
  refuse(
    await reflectionInTemplates(search, family, word),
    `the template asks for "${word}" by its name`,
  );
}

/** Finds where a template takes a def by a string, as in `self.template.get_def('card')`. */
export async function reflectionInTemplates(
  search: Search,
  family: Family,
  word: string,
): Promise<FileRange | undefined> {
  const own = new Set(family.mentions.map(({ path }) => path));
  let found: FileRange | undefined;
  await search.eachTemplate(
    family.slots.some(isShared) ? await search.allPaths() : own,
    REFLECTION_FILTER,
    (template) => {
      const finder = search.finderFor(template);
      walkPython(template.tree, (node, base) => {
        if (!found && reflectsFamily(finder, family, node, base, word))
          found = { path: template.path, range: rangeIn(template, shift(node, base)) };
      });
    },
  );
  return found;
}

function whyPrinted(
  template: Template,
  mentions: readonly Mention[],
  node: PythonNode,
  base: number,
) {
  const holdsMention = (part: Span) =>
    mentions.some(({ span }) => touches(part, span.start - base));
  if (node.kind === 'format-string') {
    const isPrinted = (part: string | PythonNode): boolean => {
      if (typeof part === 'string') return false;
      PRINTS_ITSELF.lastIndex = base + part.end;
      return PRINTS_ITSELF.test(template.tree.text) && holdsMention(part);
    };
    return node.parts.some(isPrinted) ? 'the "=" of an f-string prints the name' : undefined;
  }
  if (node.kind !== 'attribute' || !/^__(qual)?name__$/.test(node.member.text)) return undefined;
  const isOurs = mentions.some(({ span }) => span.end === base + node.object.end);
  const isNamed = mentions.some(({ declares }) =>
    /^(def|block|function|class)$/.test(declares ?? ''),
  );
  return isOurs && isNamed ? `${node.member.text} gives the name` : undefined;
}

/** Describes how a node may look the word up by a string: through `eval`, `locals()` or the context. */
function whyLookedUp(
  template: Template,
  mentions: readonly Mention[],
  node: PythonNode,
  base: number,
  word: string,
) {
  const { names } = template;
  const isOurs = (scope: Scope | undefined): boolean => {
    const binding = scope && lookUp(names, scope, word);
    return !!binding && mentions.some(({ span }) => span.start === binding.name.start);
  };
  const scope = () => scopeAt(template, node, base);
  const mayBeWord = (key: PythonNode | undefined) => valuesOf(key).some((name) => fits(name, word));
  if (node.kind === 'call' && node.callee.kind === 'name') {
    const { text } = node.callee;
    const [first] = node.arguments;
    if (/^(eval|exec)$/.test(text) && node.arguments.length === 1) {
      const isHarmless = first?.value.kind === 'string' && !first.value.value.includes(word);
      return !isHarmless && isOurs(scope()) ? `${text}() may use` : undefined;
    }
    if (
      !first &&
      (text === 'globals'
        ? isOurs(names.module)
        : /^(locals|vars)$/.test(text) && isLocalIn(scope(), mentions, template))
    )
      return `${text}() may be asked for`;
  }
  const { container, key } = keyLookup(node) ?? {};
  if (!container || !mayBeWord(key)) return undefined;
  if (lastWordOf(container) === 'callables')
    return mentions.some(({ declares }) => declares === 'def')
      ? '"callables" may be asked for'
      : undefined;
  // `context['x']` and `context.get('x')` are references, and are renamed with the rest.
  const isReference = key?.kind === 'string' && node.kind !== 'operation';
  const isHandedOver = names.body.bindings.has(word) && isOurs(names.body) && isInDef(scope());
  return isContext(container) && !isReference && isHandedOver
    ? 'the context may be asked for'
    : undefined;
}

/** A function's `locals()` has its own variables, and the outer ones that it uses. */
function isLocalIn(
  scope: Scope | undefined,
  mentions: readonly Mention[],
  { names }: Template,
): boolean {
  return mentions.some(
    ({ span, role }) => role === 'name' && names.occurrenceAt(span.start)?.scope === scope,
  );
}

/** `container[key]`, `container.get(key)` or `key in container`. */
function keyLookup(node: PythonNode): { container?: PythonNode; key?: PythonNode } | undefined {
  if (node.kind === 'subscript') return { container: node.object, key: node.indices[0] };
  if (node.kind === 'operation' && /^(not )?in$/.test(node.operator))
    return { container: node.operands[1], key: node.operands[0] };
  if (node.kind !== 'call' || node.callee.kind !== 'attribute' || node.callee.member.text !== 'get')
    return undefined;
  return { container: node.callee.object, key: node.arguments[0]?.value };
}

/** Whether the node is `context` or `context.keys()`. */
function isContext(node: PythonNode): boolean {
  if (node.kind !== 'call') return node.kind === 'name' && node.text === 'context';
  return (
    node.callee.kind === 'attribute' &&
    node.callee.member.text === 'keys' &&
    isContext(node.callee.object)
  );
}

function isInDef(scope: Scope | undefined): boolean {
  return !!scope && (scope.kind === 'def' || isInDef(scope.parent));
}

function reflectsFamily(
  finder: SlotFinder,
  { slots, mentions }: Family,
  node: PythonNode,
  base: number,
  word: string,
): boolean {
  const { template, resolver } = finder;
  const { project, links } = resolver.workspace;
  return reflectionsOf(node).some(({ kind, names, object }) => {
    if (!names.some((name) => fits(name, word))) return false;
    // `ui.module.title` is a reference, and is renamed with the rest.
    const isMention = ({ path, span }: Mention) =>
      path === template.path && touches(node, span.start - base);
    if (kind === 'attribute' && mentions.some(isMention)) return false;
    const definers = slots
      .filter((slot) =>
        kind === 'attribute'
          ? slot.kind === 'attribute'
          : slot.kind === 'member' ||
            lastWordOf(node.kind === 'call' ? node.callee : node) === 'invalidate_closure',
      )
      .map(({ path }) => path);
    const scope = scopeAt(template, node, base);
    const owners = object && scope && templatesBehind(finder, object, scope);
    if (owners)
      return owners.some((path) =>
        definers.some((definer) => project.realPath(definer) === project.realPath(path)),
      );
    // Many objects have a `module`. On an unknown object it counts only as `module.render_NAME`.
    if (
      object &&
      lastWordOf(object) === 'module' &&
      (kind === 'attribute' || !names.includes(word))
    )
      return false;
    const isNear = (definer: string) =>
      definer === template.path || links.dependentsOf(definer).includes(template.path);
    return names.includes(word)
      ? definers.some((definer) => project.rootOf(definer) === project.rootOf(template.path))
      : definers.some(isNear);
  });
}

/** The templates that an expression such as `ui.template` or `self.cache` may belong to. */
function templatesBehind(
  finder: SlotFinder,
  expression: PythonNode,
  from: Scope,
): string[] | undefined {
  const { template, resolver } = finder;
  const { project, links } = resolver.workspace;
  const { node, scope } = finder.unaliased(expression, from);
  const file = argumentOf(node, 'get_template');
  if (file !== undefined) {
    const path = project.resolveTemplate(template.path, file);
    return path === undefined ? undefined : [path];
  }
  if (node.kind === 'attribute' && /^(template|module|cache)$/.test(node.member.text))
    return templatesBehind(finder, node.object, scope);
  const namespace = resolver.namespaceOf(node, scope);
  if (!namespace || namespace.chain.length === 0) return undefined;
  const below =
    namespace.kind === 'self' || namespace.kind === 'next'
      ? links.dependentsOf(template.path, ['inherit'])
      : [];
  return [...namespace.chain.map(({ path }) => path), ...below];
}

/** The scope of the name that an expression starts with. */
function scopeAt({ names }: Template, node: PythonNode, base: number): Scope | undefined {
  let scope: Scope | undefined;
  walk([node], (each) => {
    if (each.kind === 'name') scope ??= names.occurrenceAt(base + each.start)?.scope;
    return !scope;
  });
  return scope;
}
