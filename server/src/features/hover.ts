/** Hover for names, filters, and the syntax of Mako and Plim. */
import { filterChainOf, type AppliedFilter } from '../analysis/filter-chain';
import type { Template } from '../analysis/template';
import type { Clause, Expression, MakoNode } from '../compiler/mako/tree';
import { pathTo } from '../compiler/mako/walk';
import type { PlimNode } from '../compiler/plim/tree';
import { DOCTYPES, HTML_DOCTYPE } from '../compiler/plim/vocabulary';
import { nodesAt } from '../compiler/plim/walk';
import { span, touches, type Span } from '../util/span';
import { wordAt, type Cursor } from './cursor/cursor';
import { placeAt } from './cursor/place-at';
import { describe } from './describe';
import { inlineCode, type Documentation } from './documentation';
import { MAKO_KEYWORDS, PLIM_DOCTYPE, PLIM_OUTPUT, plimKeywordSummary } from './glossary/keywords';
import { attributeSummary, CODE_BLOCK, MODULE_BLOCK, TAGS } from './glossary/tags';
import { occurrenceUnder } from './location';
import { hoverMarkup } from './markup/hover';

export interface Hover {
  /** In the template's file. */
  readonly span: Span;
  readonly documentation: Documentation;
}

/** A name that depends on a child template may stand for very many defs. */
const MAX_TARGETS = 3;

const FILTER_ORIGINS: Record<AppliedFilter['from'], string> = {
  default: ' (default)',
  page: ' (page)',
  expression: '',
};

export function hover(cursor: Cursor): Hover | undefined {
  const found = hoverNear(cursor);
  // Plim drops trailing space, so a cursor in it maps to the line's last word, which must not match.
  return found && touches(found.span, cursor.offset) ? found : undefined;
}

function hoverNear(cursor: Cursor): Hover | undefined {
  const { template, offset } = cursor;
  const own = template.plim && plimSyntax(template, nodesAt(template.plim.tree, offset), offset);
  if (own) return own;
  const inTree = template.toTree(offset);
  const node = inTree === undefined ? undefined : pathTo(template.tree, inTree).at(-1);
  if (node?.kind === 'expression' && isOn(template, node, offset)) {
    const name = nameHover(cursor);
    const documentation = [...(name?.documentation ?? []), filterChain(template, node)];
    return { span: name?.span ?? template.toSource(node), documentation };
  }
  const isMako = node !== undefined && node.kind !== 'text' && inTree !== undefined;
  const found = isMako ? (nameHover(cursor) ?? makoSyntax(template, node, inTree)) : undefined;
  if (found || !cursor.printsHtml) return found;
  return hoverMarkup(cursor, placeAt(template, offset));
}

/** Whether the cursor is on the expression. Plim puts a conditional attribute's name inside one too. */
function isOn(template: Template, { end }: Expression, offset: number): boolean {
  return template.plim ? placeAt(template, offset).kind !== 'element-attribute' : offset < end;
}

function nameHover({ resolver, template, offset }: Cursor): Hover | undefined {
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence?.text) return undefined;
  const targets = resolver.resolve(occurrence).slice(0, MAX_TARGETS);
  const documentation = targets.flatMap((target) => describe(resolver, target));
  if (documentation.length === 0) return undefined;
  return { span: template.toSource(occurrence), documentation };
}

function filterChain(template: Template, expression: Expression): string {
  const { filters, cutBy } = filterChainOf(template, expression);
  const steps = filters.map(({ text, from }) => inlineCode(text) + FILTER_ORIGINS[from]);
  const chain = steps.length > 0 ? `Filters, in order: ${steps.join(' → ')}` : 'No filters';
  if (!cutBy) return chain;
  return cutBy === 'page'
    ? `${chain}. The page's \`n\` turns off the default filters.`
    : `${chain}. \`n\` turns off the default and page filters.`;
}

function makoSyntax(
  template: Template,
  node: MakoNode | Clause,
  inTree: number,
): Hover | undefined {
  const found = wordsOf(node).find(([at]) => at && touches(at, inTree));
  const [at, summary] = found ?? [];
  // A word that Plim generated is not in the file, and gets no hover.
  const inFile = at && template.toSourceExactly(at);
  return inFile && summary ? { span: inFile, documentation: [summary] } : undefined;
}

/** The keywords, tag names and attribute names of a node, each with its summary. */
function wordsOf(node: MakoNode | Clause): [Span | undefined, string | undefined][] {
  switch (node.kind) {
    case 'tag': {
      const summary = TAGS.get(node.type)?.summary;
      return [
        [node.name, summary],
        [node.closing?.name, summary],
        ...node.attributes.map(({ name }): [Span, string | undefined] => [
          name,
          attributeSummary(node.type, name.text),
        ]),
      ];
    }
    case 'clause':
      return [[node.keyword, MAKO_KEYWORDS.get(node.keyword.text)]];
    case 'control':
      return [[node.endLine?.keyword, `Ends the \`% ${node.keyword}\`.`]];
    case 'code':
      return [[span(node.start, node.code.start), node.moduleLevel ? MODULE_BLOCK : CODE_BLOCK]];
    case 'comment':
      if (node.style !== 'doc') return [];
      return [[span(node.start, node.content.start - 1), TAGS.get('doc')?.summary]];
    default:
      return [];
  }
}

function plimSyntax(template: Template, path: PlimNode[], offset: number): Hover | undefined {
  const node = path.at(-1);
  const on = (at: Span, ...documentation: Documentation): Hover | undefined =>
    touches(at, offset) ? { span: span(at.start, at.end), documentation } : undefined;
  if (node?.kind === 'output') {
    const { marker, expression } = node;
    if (offset >= marker.end) return undefined;
    const inTree = template.toTree(expression.start);
    const compiled = inTree === undefined ? undefined : pathTo(template.tree, inTree).at(-1);
    const summary = PLIM_OUTPUT.get(marker.text.replace(',', '')) ?? '';
    const space = marker.text.endsWith(',') ? ' The comma adds a space after it.' : '';
    const chain = compiled?.kind === 'expression' ? filterChain(template, compiled) : '';
    return on(marker, summary + space, chain);
  }
  if (node?.kind === 'doctype') {
    const code = DOCTYPES.get(node.name.text) ?? HTML_DOCTYPE;
    return on(wordAt(template.text, offset), { code, language: 'html' }, PLIM_DOCTYPE);
  }
  const keyword =
    node && ('keyword' in node ? node.keyword : node.kind === 'directive' && node.head.name);
  if (!keyword) return undefined;
  const summary = plimKeywordSummary(keyword.text.replace(/^-+/, 'py'));
  return summary === undefined ? undefined : on(span(node.start, keyword.end), summary);
}
