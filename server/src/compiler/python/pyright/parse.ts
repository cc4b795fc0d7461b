import type { Span } from '../../span';
import type { Module, SyntaxFault } from '../ast';
import { Converter, type Place } from './convert';
import { runPyright } from './run';
import { tokenFaults, TOO_DEEP } from './token-faults';
import { treeFaults } from '../tree-faults';

/** After one of these, the parser has lost its footing and its further reports are noise. */
const DERAILS = /was not closed|^Expected ","|unterminated|indent|tabs and spaces/i;

const EXPLAINS_ITS_LINE = /is unterminated|looks like a space|Python already/;

/** Parses any text, and recovers from its faults. */
export function parseFully(text: string, place: Place): Module {
  try {
    const { tree, tokens, faults } = runPyright(text);
    const body = new Converter(text, place).all(tree.d.statements);
    const found = independent([...faults, ...tokenFaults(text, tokens)], text).map((fault) => {
      const { start, end } = visible(fault, text);
      return { ...place(start, end), message: fault.message };
    });
    return { body, faults: found.length > 0 ? found : treeFaults(body) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { body: [], faults: [{ ...place(0, text.length), message: TOO_DEEP }] };
  }
}

/** One fault for each line, up to the first that spoils the rest. */
function independent(faults: readonly SyntaxFault[], text: string): SyntaxFault[] {
  const kept: SyntaxFault[] = [];
  const root = faults.find(({ message }) => EXPLAINS_ITS_LINE.test(message));
  for (const fault of faults) {
    const last = kept.at(-1);
    if (last && (DERAILS.test(last.message) || isBodyOf(last, fault, text))) break;
    const cause = root && onOneLine(fault, root, text) ? root : fault;
    if (!last || !onOneLine(last, cause, text)) kept.push(cause);
  }
  return kept;
}

/** A line that Python cannot read may have been meant to open a block. */
function isBodyOf(header: Span, { start, message }: SyntaxFault, text: string): boolean {
  return (
    message === 'Unexpected indentation' &&
    !text.slice(header.start, start).trimEnd().includes('\n')
  );
}

function onOneLine(a: Span, b: Span, text: string): boolean {
  return !text.slice(Math.min(a.start, b.start), Math.max(a.start, b.start)).includes('\n');
}

/** A fault on blank space moves to the word that it indents, or else to the character before it. */
function visible({ start, end, message }: SyntaxFault, text: string): Span {
  if (/[^ \t\r\n]/.test(text.slice(start, end))) return { start, end };
  const word = /\S\w*/g;
  word.lastIndex = start;
  const next = /indent/i.test(message) ? word.exec(text) : null;
  if (next) return { start: next.index, end: word.lastIndex };
  const previousEnd = text.slice(0, start).trimEnd().length;
  return { start: Math.max(0, previousEnd - 1), end: previousEnd };
}
