/** Finds control clauses that Plim accepts, but turns into invalid Mako. */
import type { CompileDiagnostic } from '../../diagnostic';
import { span } from '../../../util/span';
import type { Excerpt } from '../excerpt';
import type { ClauseNode, ControlNode } from '../tree';
import { trap } from './trap';

const NEGATED = /^not \(([^'"()[\]{}#:]*):(?!=)/;

export function trapInControl({ statement, clauses }: ControlNode): CompileDiagnostic | undefined {
  if (statement !== 'try' || clauses.length > 1) return undefined;
  const message = '"-try" needs an "-except" after it, at the same indentation.';
  return trap('SyntaxError', clauses[0].head, message);
}

export function trapInClause(clause: ClauseNode): CompileDiagnostic | undefined {
  const { keyword, condition, head } = clause;
  if (clause.repeated) {
    const message =
      'Plim writes this "else" twice, because something follows it on its line (a colon or a space is enough). Leave "-else" alone on the line, and indent its body under it.';
    return trap('SyntaxError', head, message);
  }
  const colon = condition && keptColon(keyword.text, condition);
  return colon && colonTrap(keyword.text, colon, head.end);
}

/** Most clauses may end in a colon, but `except`, `unless` and `until` read it as Python. */
function keptColon(keyword: string, condition: Excerpt): Excerpt | undefined {
  const { text } = condition;
  if (keyword === 'except') {
    return text.endsWith(':') && !text.includes('#') ? condition.slice(text.length - 1) : undefined;
  }
  if (keyword !== 'unless' && keyword !== 'until') return undefined;
  const before = text.endsWith(':)') ? text.slice(0, -1) : NEGATED.exec(text)?.[0];
  if (!before || /lambda|#/.test(before)) return undefined;
  return condition.slice(before.length - 1, before.length);
}

function colonTrap(keyword: string, colon: Excerpt, headEnd: number): CompileDiagnostic {
  const message = `"-${keyword}" takes no colon. Remove it, and indent the body on the next line.`;
  const diagnostic = trap('SyntaxException', colon, message);
  if (colon.end < headEnd) return diagnostic;
  const fix = {
    title: 'Remove the colon',
    span: span(colon.start, colon.end),
    text: '',
    safe: true,
  };
  return { ...diagnostic, fix };
}
