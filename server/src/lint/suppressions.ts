/** Comments that silence rules: `mako-plim: ignore CODE, …` and `mako-plim: ignore-file CODE, …`. */
import type { Template } from '../analysis/template';
import { pathTo, walk as walkMako } from '../compiler/mako/walk';
import { nodesAt, walk as walkPlim } from '../compiler/plim/walk';
import { span, type Identifier, type Span } from '../util/span';
import type { LintDiagnostic } from './rule';

export const MARKER = 'mako-plim:';

export interface Suppression {
  /** `ignore` or `ignore-file`, unless it is misspelt. */
  readonly action: Identifier;
  /** The rules to silence. An empty list silences all. */
  readonly codes: readonly Identifier[];
  readonly covers?: Span;
}

/** What follows the codes, such as `-- a reason`, is free text. */
const DIRECTIVE = /^(\s*mako-plim:[ \t]*)([\w-]+)([ \t]+\w[\w-]*(?:[ \t,]+\w[\w-]*)*)?/;
const PYTHON_COMMENT = /(?<=#)[ \t]*mako-plim:.*/g;

interface Comment {
  readonly whole: Span;
  readonly content: Span;
}

export function suppressionsOf(template: Template): Suppression[] {
  const { text } = template;
  if (!text.includes(MARKER)) return [];
  const suppressions: Suppression[] = [];
  let below: { start: number; covers: Span } | undefined;
  // Backwards, so that each of several comments in a row covers the line under the last.
  for (const { whole, content } of commentsOf(template).reverse()) {
    const next = nextWordAfter(text, whole.end);
    const covers = !standsAlone(template, whole)
      ? lineAt(template, whole.start)
      : below?.start === next
        ? below.covers
        : unitAt(template, next);
    below = { start: whole.start, covers };
    const match = DIRECTIVE.exec(text.slice(content.start, content.end));
    if (!match) continue;
    const [, lead = '', verb = '', list = ''] = match;
    const action = wordAt(verb, content.start + lead.length);
    const codes = [...list.matchAll(/[\w-]+/g)].map((code) =>
      wordAt(code[0], action.end + code.index),
    );
    const reach = { ignore: covers, 'ignore-file': span(0, text.length) };
    suppressions.push({ action, codes, covers: new Map(Object.entries(reach)).get(verb) });
  }
  return suppressions.reverse();
}

export function isSilenced(
  suppressions: readonly Suppression[],
  diagnostic: LintDiagnostic,
): boolean {
  const { start } = diagnostic.span;
  return suppressions.some(
    ({ covers, codes }) =>
      covers !== undefined &&
      covers.start <= start &&
      start <= covers.end &&
      (codes.length === 0 || codes.some(({ text }) => text === diagnostic.code)),
  );
}

function commentsOf({ text, tree, plim, toSource }: Template): Comment[] {
  const comments: Comment[] = [];
  walkMako(tree, (node) => {
    if (node.kind === 'comment' && !plim) comments.push({ whole: node, content: node.content });
    if (node.kind !== 'code' && node.kind !== 'clause') return;
    const code = toSource(node.kind === 'code' ? node.code : node.line);
    for (const match of text.slice(code.start, code.end).matchAll(PYTHON_COMMENT)) {
      const content = wordAt(match[0], code.start + match.index);
      comments.push({ whole: span(content.start - 1, content.end), content });
    }
  });
  if (plim) {
    walkPlim(plim.tree, (node) => {
      if (node.kind === 'comment') comments.push({ whole: node, content: node.text });
    });
  }
  return comments
    .map(({ whole, content }) => ({ whole: trimmed(text, whole), content }))
    .sort((a, b) => a.whole.start - b.whole.start);
}

function standsAlone(template: Template, { start, end }: Span): boolean {
  const before = template.text.slice(lineAt(template, start).start, start);
  const after = template.text.slice(end, lineAt(template, end).end);
  return /^\s*\\?$/.test(before + after);
}

function lineAt({ lines }: Template, offset: number): Span {
  return lines.lineSpan(lines.positionAt(offset).line);
}

function nextWordAfter(text: string, offset: number): number {
  const word = /[^\s\\]/g;
  word.lastIndex = offset;
  return word.exec(text)?.index ?? text.length;
}

function trimmed(text: string, { start, end }: Span): Span {
  const whole = text.slice(start, end);
  return span(end - whole.trimStart().length, start + whole.trimEnd().length);
}

function wordAt(text: string, start: number): Identifier {
  return { text, start, end: start + text.length };
}

/**
 * The line at a source offset, and those that its last construct runs on to: a comment cannot stand
 * inside an expression, a code block or an opening tag, so the one above has to cover all of it.
 */
export function unitAt(template: Template, offset: number): Span {
  const { lines } = template;
  const line = lines.lineSpan(lines.positionAt(offset).line);
  const construct = constructAt(template, line.end);
  const startsHere = construct !== undefined && construct.start >= line.start;
  return startsHere ? span(line.start, Math.max(line.end, construct.end)) : line;
}

/** What lies around a source offset and cannot be broken by a comment line. */
export function constructAt({ tree, plim }: Template, offset: number): Span | undefined {
  if (plim) {
    return nodesAt(plim.tree, offset)
      .flatMap((node): Span[] => {
        if (node.kind === 'control') return [];
        if (node.kind === 'html') return [node.markup];
        const isHeadOnly = node.kind !== 'raw-text-element' && 'head' in node;
        return [isHeadOnly ? node.head : node];
      })
      .find(({ start, end }) => start <= offset && offset <= end);
  }
  const path = pathTo(tree, offset);
  const node = path.at(-1);
  if (node?.kind === 'expression' || node?.kind === 'code') return node;
  if (node?.kind === 'comment' && node.style === 'doc') return node;
  const verbatim = path.find((each) => each.kind === 'tag' && each.type === 'text');
  if (verbatim) return verbatim;
  const head = node?.kind === 'tag' ? node.opening : node?.kind === 'clause' && node.header;
  return head && offset <= head.end ? head : undefined;
}
