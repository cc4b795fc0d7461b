import type { Template } from '../../analysis/template';
import { span } from '../../util/span';
import { compileDiagnostics } from '../compile-diagnostics';
import type { Rule, RuleDiagnostic } from '../rule';

/** Python 2's syntax, with what Python 3 wants instead. `$1` and so on are the pattern's groups. */
const PYTHON_2: readonly {
  pattern: RegExp;
  advice: string;
  replacement?: string;
  /** If the code from the match on fits this pattern, the replacement is only a guess. */
  ambiguous?: RegExp;
}[] = [
  {
    pattern: /\bprint +[\w"'%>]/,
    advice: 'Write print(…), or context.write(…) to reach the page.',
  },
  {
    pattern: /\b(except +[\w.]+|except *\([\w., ]+\)) *, *(\w+)(?= *(?::|$))/,
    advice: 'Write "as" for the comma.',
    replacement: '$1 as $2',
    // `except KeyError, ValueError:` is meant to catch both.
    ambiguous: /^[^:]*, *[A-Z]\w* *(?::|$)/,
  },
  { pattern: /\braise +[\w.]+ *, */, advice: 'Write raise Error(message).' },
  { pattern: /<>/, advice: 'Write "!=".', replacement: '!=' },
  // Python 2 reads `\u` as an escape even in a raw string.
  {
    pattern: /\bur(?=["'])/i,
    advice: 'Drop the "u".',
    replacement: 'r',
    ambiguous: /\\u|^ur(?:"{3}|'{3})/i,
  },
  { pattern: /\b(\d+)L\b/, advice: 'Drop the "L".', replacement: '$1' },
  { pattern: /`[^`]+`/, advice: 'Write repr(…) for the backticks.' },
];
/** How far from the parser's complaint the old syntax may start or end. */
const REACH = 60;

export const pythonSyntax: Rule = {
  code: 'python-syntax',
  level: 'error',
  summary: 'The Python in a template has a syntax error.',
  offsets: 'source',
  check: ({ template }) =>
    compileDiagnostics(template, 'python-syntax').map(
      (diagnostic) => asPython2(template, diagnostic) ?? diagnostic,
    ),
};

function asPython2(
  { text, lines }: Template,
  diagnostic: RuleDiagnostic,
): RuleDiagnostic | undefined {
  const line = lines.lineSpan(lines.positionAt(diagnostic.span.start).line);
  const from = Math.max(line.start, diagnostic.span.start - REACH);
  const nearby = text.slice(from, Math.min(line.end, diagnostic.span.start + REACH));
  for (const { pattern, advice, replacement, ambiguous } of PYTHON_2) {
    const match = pattern.exec(nearby);
    const old = match && span(from + match.index, from + match.index + match[0].length);
    if (!old || old.end < diagnostic.span.start || diagnostic.span.end < old.start) continue;
    // In Plim, backticks further off may well be around embedded markup.
    if (match[0].startsWith('`') && old.start !== diagnostic.span.start) continue;
    const modern = replacement?.replace(
      /\$(\d)/g,
      (_, group: string) => match[Number(group)] ?? '',
    );
    // A match that starts after the parser's complaint may be inside a string that is not closed.
    const safe =
      old.start <= diagnostic.span.start && !ambiguous?.test(text.slice(old.start, line.end));
    return {
      span: old,
      message: `This is Python 2. ${advice}`,
      fixes: modern ? [{ title: `Change to "${modern}"`, span: old, text: modern, safe }] : [],
    };
  }
  return undefined;
}
