/** What follows the `%` of a Mako control line. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import type { Control } from '../../compiler/mako/tree';
import { CONTROL_KEYWORDS } from '../../compiler/mako/vocabulary';
import type { Identifier } from '../../util/span';
import { lineAfter, lineBefore, type Cursor } from '../cursor/cursor';
import { openNodesAt } from '../cursor/open-nodes';
import { MAKO_KEYWORDS } from '../glossary/keywords';
import { alignKeyword } from '../indentation';
import { Rank, type Suggestion, type Suggestions } from './suggestion';

/** What follows each keyword, as a snippet. Plim's are the same. */
export const HEADERS: Readonly<Partial<Record<string, string>>> = {
  if: ' ${1:condition}',
  elif: ' ${1:condition}',
  for: ' ${1:item} in ${2:items}',
  while: ' ${1:condition}',
  with: ' ${1:manager} as ${2:value}',
  except: ' ${1:Exception}',
};

export function completeControlKeyword({ template }: Cursor, word: Identifier): Suggestions {
  const { text, tree } = template;
  const before = lineBefore(text, word.start);
  const lineStart = word.start - before.length;
  const isAlone = !lineAfter(text, word.end).trim();
  // `%if` is a style, but after a lone `%` the usual space is still to come.
  const gap = before.endsWith('%') && !word.text ? ' ' : '';
  const mark = before.trimStart() + gap;
  const suggest = (label: string, sortText: string, rest: string): Suggestion => ({
    label,
    kind: Kind.Keyword,
    sortText,
    text: gap + label + (isAlone && rest === ':' ? rest : ''),
    snippet: isAlone && rest.includes('$') ? gap + label + rest : undefined,
    edit: alignKeyword(template, word, label),
    documentation: () => [MAKO_KEYWORDS.get(label) ?? `Ends the \`% ${label.slice(3)}\`.`],
  });
  const openers = [...CONTROL_KEYWORDS.keys()].map((keyword) => {
    const handler = keyword === 'try' ? `${mark}except \${1:Exception}:\n` : '';
    const lines = `${HEADERS[keyword] ?? ''}:\n\t$0\n${handler}${mark}end${keyword}`;
    return suggest(keyword, Rank.template, lines);
  });
  const control = openNodesAt(tree, lineStart).findLast((node) => node.kind === 'control');
  if (!control) return { word, items: openers };
  const isEnded = control.endLine !== undefined && control.endLine.start !== lineStart;
  const items = [
    suggest(`end${control.keyword}`, isEnded ? Rank.rare : Rank.argument, ''),
    ...branchesOf(control, lineStart).map((keyword) =>
      suggest(keyword, Rank.local, `${HEADERS[keyword] ?? ''}:`),
    ),
  ];
  return { word, items: [...items, ...openers] };
}

/** The clauses that may stand on the line at `lineStart`. Nothing follows `else` or `except`. */
function branchesOf({ keyword, clauses }: Control, lineStart: number): readonly string[] {
  const others = clauses.filter(({ start }) => start !== lineStart);
  const last = others.find((clause) => /^(else|except)$/.test(clause.keyword.text));
  if (last && last.start < lineStart) return [];
  return (CONTROL_KEYWORDS.get(keyword) ?? []).filter((branch) => branch !== last?.keyword.text);
}
