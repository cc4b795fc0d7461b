/** What follows the `-` of a Plim line, and `doctype`. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import type { ControlNode, PlimNode } from '../../compiler/plim/tree';
import { CLAUSES, DOCTYPES, JUMPS, KEYWORDS } from '../../compiler/plim/vocabulary';
import { childrenOf } from '../../compiler/plim/walk';
import type { Identifier } from '../../compiler/span';
import { lineAfter, type Cursor } from '../cursor/cursor';
import { plimKeywordSummary } from '../glossary/keywords';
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

export function completePlimKeyword(
  { template, offset }: Cursor,
  word: Identifier,
  path: readonly PlimNode[],
): Suggestions {
  const isAlone = !lineAfter(template.text, word.end).trim();
  const top = template.plim?.tree.childrenNear(offset) ?? [];
  const clauses = clausesAfter(controlBefore(top, path), word);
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

/** The control that the line at the end of `path` continues, or could. */
function controlBefore(
  top: readonly PlimNode[],
  path: readonly PlimNode[],
): ControlNode | undefined {
  const [grandparent, parent, own] = [path.at(-3), path.at(-2), path.at(-1)];
  const isFirstClause = parent?.kind === 'control' && parent.clauses[0] === own;
  if (parent?.kind === 'control' && !isFirstClause) return parent;
  const [holder, line] = isFirstClause ? [grandparent, parent] : [parent, own];
  const siblings = holder ? childrenOf(holder) : top;
  const previous = line && siblings[siblings.indexOf(line) - 1];
  return previous?.kind === 'control' ? previous : undefined;
}

/** Of Plim's clauses, those that Mako takes too. */
function clausesAfter(control: ControlNode | undefined, word: Identifier): readonly string[] {
  const last = control?.clauses.findLast(({ keyword }) => keyword.end < word.start);
  if (!control || /^(else|except|finally)$/.test(last?.keyword.text ?? '')) return [];
  return control.statement === 'try' ? ['except'] : CLAUSES[control.statement];
}
