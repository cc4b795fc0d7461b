/** What follows the `-` of a Plim line, and `doctype`. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import type { ClauseNode, PlimNode } from '../../compiler/plim/tree';
import { CLAUSES, DOCTYPES, JUMPS, KEYWORDS } from '../../compiler/plim/vocabulary';
import type { Identifier } from '../../util/span';
import { lineAfter, type Cursor } from '../cursor/cursor';
import { plimKeywordSummary } from '../glossary/keywords';
import { alignKeyword, plimControlContinuedBy } from '../indentation';
import { HEADERS } from './control-lines';
import { Rank, type Suggestions } from './suggestion';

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
const LEADS_ON = new Set(['block', 'call', 'include', 'inherit', 'namespace']);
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
      leadsOn: isAlone && LEADS_ON.has(label),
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
