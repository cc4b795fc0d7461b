/** Refuses a rename where text that could not be parsed may hold a use. */
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { Mention } from '../../analysis/usage/mentions';
import { wordPattern, type Search } from '../../analysis/usage/search';
import { isShared } from '../../analysis/usage/slot';
import type { Tag } from '../../compiler/mako/tree';
import { pathTo } from '../../compiler/mako/walk';
import { walk } from '../../compiler/plim/walk';
import { overlapsSyntaxError } from '../../lint/syntax-errors';
import { span, touches, type Span } from '../../util/span';
import { nameOfFile, nameOfPlace, RenameRefusal } from './refusal';

export async function checkHiddenUses(search: Search, family: Family, word: string): Promise<void> {
  const { workspace } = search;
  const reach = reachOf(search, family);
  await search.eachTemplate([...search.unclear], wordPattern(word), (template) => {
    const { path, diagnostics, source, lines } = template;
    if (!reach.has(path) && !hasBrokenLink(template)) return;
    const unread = source.diagnostic ?? diagnostics.find(({ code }) => code === 'too-large');
    if (unread) {
      const file = nameOfFile(workspace, path);
      throw new RenameRefusal(`${file} may use "${word}", but cannot be read. ${unread.message}`);
    }
    const refuse = (offset: number | undefined, cause: string): void => {
      if (offset === undefined) return;
      const place = nameOfPlace(workspace, { path, range: lines.rangeOf(span(offset, offset)) });
      throw new RenameRefusal(`${cause} at ${place} may hide uses of "${word}".`);
    };
    refuse(unreadWordIn(template, word) ?? unclosedAround(template, family), 'A syntax error');
    refuse(customLineWith(template, word), "A line for the project's own Plim parser");
  });
}

/** The templates from which the renamed name can be reached. */
export function reachOf({ workspace }: Search, { slots, mentions }: Family): Set<string> {
  const reach = new Set([...slots, ...mentions].map(({ path }) => path));
  if (!slots.some(isShared)) return reach;
  for (const path of reach) for (const source of workspace.links.sourcesOf(path)) reach.add(source);
  for (const { ancestry } of slots) for (const path of ancestry?.paths ?? []) reach.add(path);
  return reach;
}

/** Whether a syntax error is on a line that links to a template. A broken tag is not in the tree. */
function hasBrokenLink({ text, lines, diagnostics }: Template): boolean {
  return diagnostics.some((diagnostic) => {
    const { start, end } = lines.lineSpan(lines.positionAt(diagnostic.span.start).line);
    return /(?:<%|^\s*-\s*)(?:namespace|inherit|include)/.test(text.slice(start, end));
  });
}

/** The offset of the word where a syntax error kept the parser from reading it as a name. */
function unreadWordIn(template: Template, word: string): number | undefined {
  const isInSyntaxError = overlapsSyntaxError(template);
  const isLinkBroken = hasBrokenLink(template);
  return [...template.text.matchAll(wordPattern(word))].find(({ index }) => {
    const inTree = template.toTree(index);
    if (inTree === undefined) return isInSyntaxError(span(index, index));
    const occurrence = template.names.occurrenceAt(inTree);
    if (occurrence?.text === word)
      return isLinkBroken && (occurrence.role !== 'name' || !occurrence.binding);
    const node = pathTo(template.tree, inTree).at(-1);
    const isSwallowed =
      node?.kind === 'comment' &&
      template.tree.diagnostics.some((each) => each.span.start === node.start);
    return isSwallowed || isInSyntaxError(span(index, index));
  })?.index;
}

/** The start of an unclosed tag around a declaration, which makes the declaration's scope a guess. */
function unclosedAround(
  { path, tree, toSource }: Template,
  { mentions, unrelated }: Family,
): number | undefined {
  const hasNamesake = unrelated.some((each) => each.path === path && each.isFree);
  const isAround = (tag: Tag, { declares, span: { start } }: Mention): boolean =>
    declares === 'def' || declares === 'block'
      ? touches(span(tag.opening.end, tag.end), start)
      : hasNamesake && touches(tag, start);
  const declarations = mentions.filter((each) => each.path === path && each.declares);
  const unclosed = tree.tags.find(
    (tag) => !tag.selfClosing && !tag.closing && declarations.some((each) => isAround(tag, each)),
  );
  return unclosed && toSource(unclosed.opening).start;
}

function customLineWith({ plim, text }: Template, word: string): number | undefined {
  const lines: Span[] = [];
  if (plim) walk(plim.tree, (node) => node.kind === 'custom' && lines.push(node));
  const pattern = wordPattern(word);
  return lines.find(({ start, end }) => text.slice(start, end).search(pattern) >= 0)?.start;
}
