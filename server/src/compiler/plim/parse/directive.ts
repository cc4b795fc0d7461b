/**
 * Parses the lines that start with a dash, other than control lines: Mako tags, Python, jumps and
 * blocks.
 */
import { Excerpt } from '../excerpt';
import type {
  BlockLanguage,
  BlockNode,
  DirectiveName,
  DirectiveNode,
  JumpNode,
  PythonBlockNode,
  TagHead,
} from '../tree';
import { isSpace } from '../whitespace';
import type { Context } from './context';
import { LineCursor } from './cursor';
import type { DashLine, Line } from './lines';
import { parseHead } from './element';
import { takeStrandedCloser } from './invalid';
import { readBody } from './text';

export function parseDirective(
  context: Context,
  line: DashLine,
  directive: DirectiveName,
): DirectiveNode {
  const { content, indent } = line;
  const defines = directive === 'def' || directive === 'block';
  const fromKeyword = content.slice(1).trimStart();
  const written = argumentsOf(context, line) ? fromKeyword.firstLine() : line.keyword;
  const { head } = parseHead(context, { content: defines ? written : written.trimEnd(), indent });
  if (head.colon) {
    const message = `"-${directive}" cannot nest anything after a colon. Remove the colon.`;
    context.report('KeyError', head.colon, message);
  } else if (directive === 'call' && !hasContent(head)) {
    const message =
      '"-call" needs the def to call, after any attributes: -call title="Hi" namespace:def';
    context.report('PlimSyntaxError', content.trimEnd(), message);
  }
  const children = defines || directive === 'call' ? context.parseChildren(indent) : [];
  const body = directive === 'text' ? readBody(context, indent) : undefined;
  return {
    kind: 'directive',
    start: content.start,
    end: context.endOf(content),
    directive,
    head,
    children,
    body,
  };
}

function hasContent({ content }: TagHead): boolean {
  if (content?.kind !== 'text') return content !== undefined;
  return content.parts.some((part) =>
    'kind' in part ? part.children.some(({ kind }) => kind !== 'comment') : part.trim().text,
  );
}

/** What follows a keyword counts only if white space separates the two. */
function argumentsOf(context: Context, { rest }: DashLine): Excerpt | undefined {
  if (isSpace(rest.text.charAt(0))) return rest;
  context.drop(rest, 'after-keyword');
  return undefined;
}

/** `-py` and `-python`. */
export function parsePython(context: Context, line: DashLine): PythonBlockNode {
  return finishPython(context, line, line.keyword, argumentsOf(context, line)?.trim());
}

/** Three or more dashes, then perhaps code, which more dashes may end. */
export function parsePythonRule(context: Context, line: Line): PythonBlockNode {
  const cursor = new LineCursor(context, line.content.firstLine());
  const keyword = cursor.match(/^-+!?/);
  cursor.skipSpace();
  const inline = cursor.atEnd || cursor.sees('-') ? undefined : cursor.readWord(['---', '\n']);
  cursor.match(/^-+(?=\s|$)/);
  context.drop(cursor.rest, 'after-keyword');
  return finishPython(context, line, keyword, inline);
}

function finishPython(
  context: Context,
  line: Line,
  keyword: Excerpt,
  inline?: Excerpt,
): PythonBlockNode {
  const indented = readBody(context, line.indent);
  const closer = takeStrandedCloser(context, line.indent, [inline, indented]);
  const body = closer ? Excerpt.join(indented, [indented, '\n', closer.content]) : indented;
  const moduleLevel = keyword.text.endsWith('!');
  return {
    kind: 'python',
    start: line.content.start,
    end: context.endOf(line.content),
    keyword,
    moduleLevel,
    inline,
    body,
  };
}

export function parseJump(context: Context, { content, keyword, rest }: DashLine): JumpNode {
  context.drop(rest, 'after-keyword');
  return { kind: 'jump', start: content.start, end: context.endOf(content), keyword };
}

export function parseBlock(context: Context, line: DashLine, language: BlockLanguage): BlockNode {
  context.drop(line.rest, 'after-keyword');
  const body = readBody(context, line.indent);
  return {
    kind: 'block',
    start: line.content.start,
    end: context.endOf(line.content),
    keyword: line.keyword,
    language,
    body,
  };
}
