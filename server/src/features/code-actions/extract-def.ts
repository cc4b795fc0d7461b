/** The refactoring that moves the selection into a new def, and calls that in its place. */
import { filtersIn } from '../../analysis/filter-chain';
import type { Template } from '../../analysis/template';
import { attributeOf } from '../../compiler/mako/tree';
import { BUILTIN_FILTERS } from '../../compiler/mako/vocabulary';
import { childrenOf as makoChildrenOf, pathTo, type AnyNode } from '../../compiler/mako/walk';
import type { PlimResult } from '../../compiler/plim/compile';
import type { PlimNode } from '../../compiler/plim/tree';
import { childrenOf as plimChildrenOf } from '../../compiler/plim/walk';
import { lineBreakOf } from '../../lint/fixes/apply';
import { encloses, span, type Span } from '../../util/span';
import type { SourceEdit } from '../def-access';
import type { Action } from './action';
import { appendMakoDef, appendPlimDef } from './action';
import { argumentsToMove } from './movable';
import { indentationAt } from './silence';

/** Offered only for whole constructs that behave the same in a def of their own. */
export function extractDef(template: Template, selection: Span): Action[] {
  const { text, plim, path, diagnostics } = template;
  if (diagnostics.length > 0 || !text.slice(selection.start, selection.end).trim()) return [];
  const chosen = widenedToLines(template, selection);
  const edits = plim ? extractPlim(template, plim, chosen) : extractMako(template, chosen);
  return edits ? [{ title: 'Extract to a def', kind: 'refactor.extract', path, edits }] : [];
}

/** A selection that leaves only white space on its first and last line takes those lines whole. */
function widenedToLines({ text, lines }: Template, { start, end }: Span): Span {
  const selected = text.slice(start, end);
  const core = span(end - selected.trimStart().length, start + selected.trimEnd().length);
  const range = lines.rangeOf(core);
  const whole = span(
    lines.lineSpan(range.start.line).start,
    lines.lineSpan(range.end.line + 1).start,
  );
  const rest = text.slice(whole.start, core.start) + text.slice(core.end, whole.end);
  return rest.trim() ? core : whole;
}

function extractMako(template: Template, chosen: Span): SourceEdit[] | undefined {
  const { text, tree } = template;
  const moved = text.slice(chosen.start, chosen.end);
  const splitsEscape = text[chosen.end - 1] === '\\' || text.startsWith('%%', chosen.start - 1);
  const signature = !splitsEscape && isWholeInMako(tree, chosen) && signatureFor(template, chosen);
  if (!signature) return undefined;
  const escapedBreak = `\\${lineBreakOf(text)}`;
  const startsLine = chosen.start === 0 || text[chosen.start - 1] === '\n';
  // At the end of the file a control line may lack its line break, and `</%def>` needs one.
  const last = pathTo(tree, chosen.end - 1).at(-1);
  const isLine = last?.kind === 'control' || (last?.kind === 'comment' && last.style === 'line');
  const lacksBreak = isLine && !moved.endsWith('\n');
  if (lacksBreak && chosen.end < text.length) return undefined;
  const body = (startsLine ? escapedBreak : '') + moved + (lacksBreak ? lineBreakOf(text) : '');
  const isLast = chosen.end === text.length;
  const call = `\${${callOf(template, signature)}}${moved.endsWith('\n') || isLast ? escapedBreak : ''}`;
  const def = appendMakoDef(template, signature, body);
  return isLast
    ? [{ span: chosen, text: call + def.text.slice(def.text.indexOf('<%def')) }]
    : [{ span: chosen, text: call }, def];
}

/** Whether the selection holds whole nodes. Only text may be cut in two. */
function isWholeInMako(parent: AnyNode, chosen: Span): boolean {
  const isCut = (node: Span) =>
    node.start < chosen.end && chosen.start < node.end && !encloses(chosen, node);
  const children = makoChildrenOf(parent);
  const [cut, ...others] = children.filter((node) => node.kind !== 'text' && isCut(node));
  if (!cut) return parent.kind !== 'control' && !isEncodingComment(children[0], chosen);
  const inside = insideOf(cut);
  return others.length === 0 && !!inside && encloses(inside, chosen) && isWholeInMako(cut, chosen);
}

function isEncodingComment(node: AnyNode | undefined, chosen: Span): boolean {
  return node?.kind === 'comment' && node.style === 'encoding' && encloses(chosen, node);
}

function insideOf(node: AnyNode): Span | undefined {
  if (node.kind === 'control') return span(node.start, node.endLine?.start ?? node.end);
  if (node.kind === 'clause') return span(node.line.end, node.end);
  if (node.kind !== 'tag' || node.type === 'text' || !node.closing) return undefined;
  return span(node.opening.end, node.closing.start);
}

function extractPlim(template: Template, plim: PlimResult, chosen: Span): SourceEdit[] | undefined {
  const { text } = template;
  const margin = indentationAt(text, chosen.start);
  const lines = text.slice(chosen.start, chosen.end).trimEnd().split(/\r?\n/);
  const startsLine = chosen.start === 0 || text[chosen.start - 1] === '\n';
  if (!startsLine || lines.some((line) => line.trim() && !line.startsWith(margin)))
    return undefined;
  const written = plim.map.segments.filter(
    ({ source }) => encloses(chosen, source) && source.start < chosen.end,
  );
  const inTree = span(written[0]?.generated.start ?? 0, written.at(-1)?.generated.end ?? 0);
  const isWhole =
    written.length > 0 && isWholeInPlim(plim.tree.children, chosen, chosen.start + margin.length);
  const signature = isWhole && signatureFor(template, inTree);
  if (!signature) return undefined;
  const head = filterFor(plim.text.slice(inTree.start, inTree.end)) + signature;
  const body = lines.map((line) => line.slice(margin.length));
  const lineBreak = text[chosen.end - 1] === '\n' ? lineBreakOf(text) : '';
  return [
    { span: chosen, text: `${margin}= ${callOf(template, signature)}${lineBreak}` },
    appendPlimDef(template, head, body),
  ];
}

function isWholeInPlim(siblings: readonly PlimNode[], chosen: Span, first: number): boolean {
  const overlapping = siblings.filter(({ start, end }) => start < chosen.end && first < end);
  const [node] = overlapping;
  if (node?.start === first)
    return overlapping.every((each) => each.kind !== 'clause' && encloses(chosen, each));
  return (
    node !== undefined &&
    overlapping.length === 1 &&
    node.kind !== 'text' &&
    isWholeInPlim(plimChildrenOf(node), chosen, first)
  );
}

/** Plim starts a def with a line break, which would put a space between two inline elements. */
function filterFor(mako: string): string {
  if (/^[\s%]/.test(mako)) return '';
  return mako.endsWith('>') ? 'filter="trim" ' : 'filter="str.lstrip" ';
}

/** A call of a def returns an empty string, which a default filter such as `json.dumps` would print as `""`. */
function callOf({ tree, settings }: Template, signature: string): string {
  const ofPages = tree.tags.flatMap((tag) =>
    filtersIn(attributeOf(tag, 'expression_filter')?.python),
  );
  const isPlain = [...settings.defaultFilters, ...ofPages].every((name) =>
    BUILTIN_FILTERS.has(name),
  );
  return isPlain ? signature : `${signature} | n`;
}

function signatureFor(template: Template, inTree: Span): string | undefined {
  const parameters = argumentsToMove(template, inTree);
  let name = 'extracted';
  for (let count = 2; template.text.includes(name); count++) name = `extracted${count}`;
  return parameters && `${name}(${parameters.join(', ')})`;
}
