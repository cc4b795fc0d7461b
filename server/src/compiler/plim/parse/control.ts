/** Parses `-if`, `-for`, `-while`, `-with` and `-try`, with their later clauses. */
import { span } from '../../../util/span';
import { Excerpt } from '../excerpt';
import type { ClauseNode, ControlNode, PlimNode, Statement } from '../tree';
import { CLAUSES } from '../vocabulary';
import type { Context } from './context';
import { LineCursor, readLogicalLine } from './cursor';
import { takeDashLine, type DashLine } from './lines';

export function parseControl(context: Context, line: DashLine, statement: Statement): ControlNode {
  const clauses: [ClauseNode, ...ClauseNode[]] = [parseOpeningClause(context, line, statement)];
  for (let next; (next = takeDashLine(context.lines, CLAUSES[statement], line.indent));) {
    clauses.push(...parseLaterClause(context, next, statement));
  }
  return {
    kind: 'control',
    start: line.content.start,
    end: context.endOf(line.content),
    statement,
    clauses,
  };
}

function parseOpeningClause(context: Context, line: DashLine, statement: Statement): ClauseNode {
  const rest = line.rest.firstLine();
  if (line.keyword.text === statement) {
    return rest.text ? parseConditionalClause(context, line, rest) : finishClause(context, line);
  }
  // `-unless` and `-until` negate all the rest of the line, even a colon and what follows it.
  const negated = Excerpt.join(line.keyword, ['not (', readLogicalLine(context, rest)]);
  return parseConditionalClause(context, line, negated.followedBy(')'));
}

function parseLaterClause(context: Context, line: DashLine, statement: Statement): ClauseNode[] {
  const { keyword, rest } = line;
  if (keyword.text === 'elif') return [parseConditionalClause(context, line, rest)];
  if (keyword.text === 'except')
    return [finishClause(context, line, readLogicalLine(context, rest))];
  if (statement === 'if' && rest.text) return parseElseWithRest(context, line);
  if (rest.trim().text !== ':') context.drop(rest, 'after-keyword');
  return [finishClause(context, line)];
}

function parseConditionalClause(context: Context, line: DashLine, rest: Excerpt): ClauseNode {
  const logicalLine = readLogicalLine(context, rest);
  if (!logicalLine.text) {
    const { text } = line.keyword;
    const message =
      text === 'try'
        ? 'Remove the space after "-try".'
        : `"-${text}" needs an expression after it.`;
    context.report('TypeError', span(line.content.start, line.keyword.end), message);
  }
  const { before, after } = splitAtColon(context, logicalLine);
  return finishClause(context, line, before, parseInline(context, after, line.indent));
}

/**
 * When anything follows `-else`, even a space or a bare colon, Plim writes the `% else` a second
 * time, unless an inline body has already run into the next line.
 */
function parseElseWithRest(context: Context, line: DashLine): ClauseNode[] {
  // Plim also scans the rest twice, so a bracket left open in it takes its lines twice.
  splitAtColon(context, line.rest);
  const { before, after } = splitAtColon(context, line.rest);
  context.drop(before, 'after-keyword');
  const inline = parseInline(context, after, line.indent);
  if (context.lines.hasLookedAhead) return [finishClause(context, line, undefined, inline)];
  const first = clauseOf(context, line, undefined, inline);
  return [first, { ...finishClause(context, line), repeated: true }];
}

function splitAtColon(context: Context, text: Excerpt): { before: Excerpt; after: Excerpt } {
  const cursor = new LineCursor(context, text);
  const before = cursor.readWord([':', '\n']);
  return { before, after: cursor.rest.slice(1).trimStart() };
}

function parseInline(context: Context, content: Excerpt, indent: number): PlimNode[] {
  return content.text ? [context.parse({ content, indent })] : [];
}

function finishClause(
  context: Context,
  line: DashLine,
  condition?: Excerpt,
  inline: PlimNode[] = [],
): ClauseNode {
  return clauseOf(context, line, condition, inline.concat(context.parseChildren(line.indent)));
}

function clauseOf(
  context: Context,
  { content, keyword }: DashLine,
  condition: Excerpt | undefined,
  children: PlimNode[],
): ClauseNode {
  const head = span(content.start, condition?.text ? condition.end : keyword.end);
  return {
    kind: 'clause',
    start: content.start,
    end: context.endOf(content),
    keyword,
    head,
    condition,
    children,
  };
}
