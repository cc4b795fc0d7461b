/** Scans `${…}` and `<% … %>`. */
import type { Fragment } from '../../python/fragment';
import { parseFragment, type FragmentKind } from '../../python/parse-fragment';
import { span } from '../../../util/span';
import { insertion, safe } from '../diagnostics';
import type { Code, Expression } from '../tree';
import {
  findPythonEnd,
  guessBlockEnd,
  guessPythonEnd,
  type PythonEnd,
  type Terminators,
} from './python-end';
import type { ScanState } from './state';

interface ScannedPython extends PythonEnd {
  readonly fragment: Fragment;
  /** The end comes from error recovery: Mako would not have stopped there. */
  readonly guessed: boolean;
}

export function scanExpression(source: ScanState, start: number): Expression {
  const code = readPython(source, start + 2, 'expression', '}|');
  const hasFilters = code.closed && source.text[code.end] === '|';
  const filters = hasFilters ? readPython(source, code.end + 1, 'filters', '}') : undefined;
  const last = filters ?? code;
  if (filters) report(source, code, '|');
  if (last.closed) {
    report(source, last, '}');
  } else {
    const message =
      'This expression is never closed. End it with "}", or write ${"${"} for the text.';
    source.diagnostics.syntax(span(start, Math.min(last.end, source.lineEnd(start))), message);
  }
  const end = last.closed ? last.end + 1 : last.end;
  return { kind: 'expression', start, end, code: code.fragment, filters: filters?.fragment };
}

export function scanCode(source: ScanState, start: number): Code {
  const moduleLevel = source.text[start + 2] === '!';
  const opening = span(start, start + (moduleLevel ? 3 : 2));
  const python = readPython(source, opening.end, 'block', '%>');
  if (
    /[=-]/.test(source.text.charAt(opening.end)) &&
    python.fragment.syntax.diagnostics.length > 0
  ) {
    const message = `Mako reads "<%" as the start of Python code. To print a value write \${…}; to keep this as text, put it inside <%text>.`;
    source.diagnostics.syntax(span(start, opening.end + 1), message);
  } else if (python.closed) {
    report(source, python, '%>');
  } else {
    source.diagnostics.syntax(opening, 'This block of Python is never closed. End it with "%>".');
  }
  const end = python.closed ? python.end + 2 : python.end;
  return { kind: 'code', start, end, moduleLevel, code: python.fragment };
}

/** Whether Mako takes the text at `start` as a valid block of Python. */
export function isValidCode(source: ScanState, start: number): boolean {
  const { guessed, fragment } = readPython(source, start + 2, 'block', '%>');
  return !guessed && fragment.syntax.diagnostics.length === 0;
}

function readPython(
  source: ScanState,
  start: number,
  kind: FragmentKind,
  ends: Terminators,
): ScannedPython {
  const end = source.maySearchFar ? findPythonEnd(source, start, ends) : undefined;
  const fragment =
    end === undefined ? undefined : parseFragment(kind, source.slice(start, end), start);
  if (fragment?.syntax.diagnostics.length === 0) {
    return { end: fragment.end, closed: true, fragment, guessed: false };
  }
  const guess = ends === '%>' ? guessBlockEnd(source, start) : guessPythonEnd(source, start, ends);
  if (fragment && (guess.end >= fragment.end || lacksOnlyParentheses(fragment))) {
    return { end: fragment.end, closed: true, fragment, guessed: false };
  }
  const guessed = source.maySearchFar;
  source.noteFailedSearch();
  return {
    ...guess,
    fragment: parseFragment(kind, source.text.slice(start, guess.end), start),
    guessed,
  };
}

function lacksOnlyParentheses({ text }: Fragment): boolean {
  return parseFragment('arguments', text, 0).syntax.diagnostics.length === 0;
}

function report(
  source: ScanState,
  { fragment, guessed, comment, end }: ScannedPython,
  closer: string,
): void {
  if (comment !== undefined && guessed) {
    const message = `This comment hides the "${closer}" from Mako. Put that on the next line.`;
    const move = insertion(`Move "${closer}" to the next line`, end, '\n');
    // `${path#prefix}` may be meant for a shell.
    const fix = closer === '%>' ? safe(move) : move;
    source.diagnostics.syntax(span(comment, end + closer.length), message, fix);
  } else if (fragment.syntax.diagnostics.length > 0) {
    source.diagnostics.python(fragment);
  } else if (guessed) {
    const message = `Mako does not see this "${closer}", because of a quote or bracket before it.`;
    source.diagnostics.syntax(span(end, end + closer.length), message);
  }
}
