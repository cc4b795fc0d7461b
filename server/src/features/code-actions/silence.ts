/** Quick fixes that add a comment to suppress a diagnostic. */
import type { Template } from '../../analysis/template';
import { nodesAt } from '../../compiler/plim/walk';
import { lineBreakOf } from '../../lint/fixes/apply';
import type { LintDiagnostic } from '../../lint/rule';
import { MARKER, constructAt } from '../../lint/suppressions';
import { firstFreeOffset } from '../def-access';
import { insertion, type Action } from './action';

/** Comments that silence a diagnostic's rule. None changes what the template prints. */
export function silencingActions(template: Template, diagnostic: LintDiagnostic): Action[] {
  const { path, text, plim, diagnostics } = template;
  const { code } = diagnostic;
  // A compile error is not offered for silencing, since the template would still fail.
  if (diagnostics.some((each) => each.code === code)) return [];
  const action = (where: string, at: number, indentation: string, verb: string): Action => {
    const comment = `${indentation}${plim ? '/' : '##'} ${MARKER} ${verb} ${code}`;
    const edits = [insertion(at, comment + lineBreakOf(text))];
    return { title: `Silence ${code} ${where}`, kind: 'quickfix', path, edits, diagnostic };
  };
  const lineStart = startOfUnit(template, diagnostic.span.start);
  const top = firstFreeOffset(template);
  const inFile = action('in this file', top, plim ? indentationAt(text, top) : '', 'ignore-file');
  if (lineStart < top) return [inFile];
  return [
    action('on this line', lineStart, commentIndentation(template, lineStart), 'ignore'),
    inFile,
  ];
}

/** The start of the nearest line, at or above an offset, that a comment can stand before. */
function startOfUnit(template: Template, offset: number): number {
  const { lines } = template;
  for (let at = offset; ;) {
    const { start } = lines.lineSpan(lines.positionAt(at).line);
    const around = constructAt(template, start);
    if (!around || around.start >= start || around.end <= start) return start;
    at = around.start;
  }
}

/** In Plim nothing may come between `-if` and `-else`, so there the comment is indented into the clause above. */
function commentIndentation({ text, plim, lines }: Template, lineStart: number): string {
  const own = indentationAt(text, lineStart);
  const start = lineStart + own.length;
  const control = plim && nodesAt(plim.tree, start).findLast((node) => node.kind === 'control');
  const index = control?.clauses.findIndex((clause) => clause.start === start) ?? -1;
  if (index < 1) return own;
  const above = control?.clauses[index - 1]?.children.at(-1);
  const sibling =
    above && indentationAt(text, lines.lineSpan(lines.positionAt(above.start).line).start);
  return sibling && sibling.length > own.length ? sibling : `${own} `;
}

export function indentationAt(text: string, lineStart: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart, lineStart + 500))?.[0] ?? '';
}
