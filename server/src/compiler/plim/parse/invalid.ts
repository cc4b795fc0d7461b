/** Error recovery: explains lines that are not valid Plim, and keeps parsing what follows them. */
import { distance } from 'fastest-levenshtein';
import { span } from '../../../util/span';
import type { CompileDiagnostic } from '../../diagnostic';
import { hasOpenBracket } from '../brackets';
import type { Excerpt } from '../excerpt';
import type { InvalidNode, PlimNode, TagHead } from '../tree';
import { KEYWORDS } from '../vocabulary';
import type { Context } from './context';
import { matchKeyword, takeDashLine, type Line } from './lines';

const STRAY_CLAUSES: ReadonlyMap<string, string> = new Map([
  ['elif', '"-elif" must follow an "-if" at the same indentation, with nothing between them.'],
  [
    'else',
    '"-else" must follow an "-if" or a "-try" at the same indentation, with nothing between them. Loops have no "-else" in Plim.',
  ],
  ['except', '"-except" must follow a "-try" at the same indentation, with nothing between them.'],
  [
    'finally',
    '"-finally" must follow a "-try" at the same indentation, with nothing between them.',
  ],
]);

const CLAUSE_KEYWORDS = [...STRAY_CLAUSES.keys()];

/** Reports a line that is not Plim, and keeps the lines under it. */
export function parseInvalid(context: Context, line: Line): InvalidNode {
  const content = line.content.trimEnd();
  const clause = matchKeyword(line, CLAUSE_KEYWORDS);
  const strayClause = clause && STRAY_CLAUSES.get(clause.keyword.text);
  const { message, fix } = strayClause ? { message: strayClause } : explain(content);
  context.report('ParserNotFound', content, message, fix);

  const forget = context.checkpoint();
  let children = context.parseChildren(line.indent);
  if (clause) children = children.concat(parseLaterClauses(context, line.indent));
  // Under an unknown directive, the lines may well be in another language.
  if (content.text.startsWith('-') && !clause) forget();
  return {
    kind: 'invalid',
    start: content.start,
    end: context.endOf(content),
    line: content,
    children,
  };
}

/** The clauses after a stray one have the same cause, and get no error of their own. */
function parseLaterClauses(context: Context, indent: number): PlimNode[] {
  const bodies: PlimNode[][] = [];
  while (takeDashLine(context.lines, CLAUSE_KEYWORDS, indent))
    bodies.push(context.parseChildren(indent));
  return bodies.flat();
}

function explain(content: Excerpt): Pick<CompileDiagnostic, 'message' | 'fix'> {
  const { text, start } = content;
  if (/^[-%]\s*end(?:if|for|while|with|try)?$/.test(text)) {
    return { message: 'Plim has no end lines: the indentation ends a block. Remove this line.' };
  }
  if (text.startsWith('%')) {
    return {
      message:
        'Control lines start with "-" in Plim, not with "%" as in Mako: write "-if condition".',
    };
  }
  if (text.startsWith('-')) return { message: explainDirective(text.slice(1).trimStart()) };
  return {
    message: `A line of Plim cannot start with "${text.charAt(0)}". If it is text, put "|" before it.`,
    fix: { title: 'Mark the line as text', span: span(start, start), text: '| ' },
  };
}

function explainDirective(text: string): string {
  const word = /^[A-Za-z]{1,20}/.exec(text)?.[0];
  if (!word)
    return 'A keyword such as "if", "for" or "def" must follow "-". If this is text, put "|" before it.';
  const near = KEYWORDS.find(
    (keyword) => distance(keyword, word.toLowerCase()) <= Math.floor(word.length / 3),
  );
  const advice = near
    ? `Did you mean "-${near}"?`
    : 'Write "-py" before Python code, or "|" before text. If a custom parser takes this line, add it to "customSyntax".';
  return `Plim has no "-${word}". ${advice}`;
}

/** In `.md:-mt-6` the user meant one class, so a complaint about `-mt-6` would not help. */
export function explainColonInClass(
  { diagnostics }: Context,
  head: TagHead,
  nested: InvalidNode,
): void {
  const name = head.classes.at(-1);
  if (!name || name.end + 1 !== nested.start) return;
  const index = diagnostics.findLastIndex((diagnostic) => diagnostic.span.start <= nested.start);
  if (diagnostics[index]?.exception !== 'ParserNotFound') return;
  const rest = nested.line.slice(0, /^[^\s.(]*/.exec(nested.line.text)?.[0].length);
  diagnostics[index] = {
    code: 'plim-syntax',
    exception: 'ParserNotFound',
    message: `A colon ends a class shortcut and starts a nested tag. Write class="${name.text}:${rest.text}" instead.`,
    span: span(name.start, rest.end),
  };
}

/**
 * In Python a closing bracket often stands under the start of its statement, but Plim reads that as
 * a new, invalid line. This reports such a line, and still takes it as the end of `code`.
 */
export function takeStrandedCloser(
  context: Context,
  indent: number,
  code: readonly (Excerpt | undefined)[],
): Line | undefined {
  const line = context.lines.peek();
  if (line?.indent !== indent || !/^[)\]}]/.test(line.content.text)) return undefined;
  const above = code.map((piece) => piece?.text).join('\n');
  if (!hasOpenBracket(above)) return undefined;
  context.lines.takeRaw();
  const closer = line.content.slice(0, 1);
  const message = `Indent this "${closer.text}". In Plim, code goes on only over the lines that are indented under its first.`;
  const fix = { title: 'Indent the line', span: span(closer.start, closer.start), text: '  ' };
  context.report('ParserNotFound', closer, message, fix);
  context.lines.peek();
  return line;
}
