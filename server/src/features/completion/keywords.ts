/** Completes the keyword after Mako's `%` or Plim's `-`, and Plim's `doctype`. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import type { Control } from '../../compiler/mako/tree';
import { CONTROL_KEYWORDS } from '../../compiler/mako/vocabulary';
import type { ClauseNode, PlimNode } from '../../compiler/plim/tree';
import { CLAUSES, DOCTYPES, JUMPS, KEYWORDS } from '../../compiler/plim/vocabulary';
import type { Identifier } from '../../util/span';
import { lineAfter, lineBefore, type Cursor } from '../cursor/cursor';
import { openNodesAt } from '../cursor/open-nodes';
import { MAKO_KEYWORDS, plimKeywordSummary } from '../glossary/keywords';
import { alignKeyword, plimControlContinuedBy } from '../indentation';
import { Rank, type Suggestion, type Suggestions } from './suggestion';

/** What follows each keyword of Mako or Plim, as a snippet. */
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
  // After a lone `%` the usual space is added. Someone who has typed `%i` prefers `%if`.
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

const BODY = '\n\t$0';
const CONDITION = ` \${1:condition}${BODY}`;
const SNIPPETS: Readonly<Partial<Record<string, string>>> = {
  unless: CONDITION,
  until: CONDITION,
  try: `${BODY}\n-except \${1:Exception}`,
  def: ` \${1:name}($2)${BODY}`,
  block: ` $1${BODY}`,
  call: ` $1${BODY}`,
  include: ' $0',
  inherit: ' $0',
  namespace: ' name="${2:name}" $1',
  page: ' args="$1"',
};
const REOPENS_LIST = new Set(['block', 'call', 'include', 'inherit', 'namespace']);
const CLAUSE_KEYWORDS = new Set(Object.values(CLAUSES).flat());
/** Plim also knows `-finally`, and `-else` or a second `-except` after `-try`, but Mako refuses them. */
const CLAUSES_OF_MAKO = ['elif', 'else', 'except'];

export function completePlimKeyword(
  { template }: Cursor,
  word: Identifier,
  path: readonly PlimNode[],
): Suggestions {
  const isAlone = !lineAfter(template.text, word.end).trim();
  const clauses = CLAUSES_OF_MAKO.filter((clause) => {
    const control = plimControlContinuedBy(template, word, clause);
    if (control?.statement !== 'try') return control !== undefined;
    const isHandler = ({ keyword }: ClauseNode): boolean =>
      keyword.text === 'except' && keyword.end < word.start;
    return clause === 'except' && !control.clauses.some(isHandler);
  });
  const isInLoop = path.some(
    (node) => node.kind === 'control' && /^(for|while)$/.test(node.statement),
  );
  const fits = (keyword: string): boolean => {
    if (CLAUSE_KEYWORDS.has(keyword)) return clauses.includes(keyword);
    return isInLoop || (keyword !== 'break' && keyword !== 'continue');
  };
  const items = KEYWORDS.filter(fits).map((label) => {
    const rest = SNIPPETS[label] ?? (HEADERS[label] ?? '') + BODY;
    return {
      label,
      kind: Kind.Keyword,
      sortText: clauses.includes(label) ? Rank.local : Rank.template,
      snippet: isAlone && !JUMPS.includes(label) ? label + rest : undefined,
      reopensList: isAlone && REOPENS_LIST.has(label),
      edit: clauses.includes(label) ? alignKeyword(template, word, label) : undefined,
      documentation: () => [plimKeywordSummary(label) ?? ''],
    };
  });
  return { word, items };
}

export function completeDoctype(word: Identifier): Suggestions {
  const items = [...DOCTYPES].map(([label, code]) => ({
    label,
    kind: Kind.EnumMember,
    documentation: () => [{ code, language: 'html' }],
  }));
  return { word, items };
}
