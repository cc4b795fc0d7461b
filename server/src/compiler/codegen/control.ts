import type { Identifier } from '../../util/span';
import { mentionsLoop } from '../mako/names/node-names';
import { namesIn } from '../mako/names/python-names';
import type { Clause, Control, MakoNode } from '../mako/tree';
import { call, excerpt, type Python } from './python-writer';
import type { Unit } from './unit';

type WriteNodes = (nodes: readonly MakoNode[]) => void;

/** Writes `% if` to `% endif`, and the like. */
export function writeControl(unit: Unit, control: Control, writeNodes: WriteNodes): void {
  const { out, dialect } = unit;
  const [first] = control.clauses;
  if (!first) return;
  const writeClauses = (firstHeader: Python): void => {
    for (const clause of control.clauses) {
      out.suite(clause === first ? firstHeader : headerOf(unit, clause), clause.header, () => {
        if (clause.keyword.text === 'try') dialect.unguard(() => writeNodes(clause.children));
        else writeNodes(clause.children);
      });
    }
  };
  // An `if` has nothing that can fail but its conditions, and those have guards of their own.
  if (control.keyword === 'if') return writeClauses(headerOf(unit, first));

  const { assigns } = namesIn(first.header.syntax.nodes);
  dialect.guard(first.header, { assigns, blocks: blocksIn(control) }, () => {
    const loop = loopParts(first);
    if (!loop || !unit.enableLoop || !mentionsLoop(control)) {
      writeClauses(headerOf(unit, first));
      return;
    }
    const iterable = dialect.header(loop.iterable, 'iterable');
    out.line(['loop = ', call('__loops.enter', iterable)], first.header);
    out.suite('try', first.header, () => writeClauses([loop.opening, ' loop']));
    out.suite('finally', first.header, () => out.line('loop = __loops.leave()', first.header));
  });
}

function headerOf({ dialect }: Unit, clause: Clause): Python {
  const loop = loopParts(clause);
  if (loop) return [loop.opening, ' ', dialect.header(loop.iterable, 'iterable')];
  const { keyword, header } = clause;
  if (!['if', 'elif', 'while'].includes(keyword.text)) return restOf(header, 0);
  return [keyword, ' ', dialect.header(restOf(header, keyword.text.length), 'condition')];
}

/** Splits a `for` line into `opening`, up to and including `in`, and the iterable. */
function loopParts({ header }: Clause): { opening: Identifier; iterable: Identifier } | undefined {
  const [loop] = header.syntax.nodes;
  if (loop?.kind !== 'for') return undefined;
  const end = header.text.indexOf('in', loop.target.end) + 'in'.length;
  return { opening: excerpt(header, { start: 0, end }), iterable: restOf(header, end) };
}

/** The header from `start` on, without leading spaces and the final colon. */
function restOf(header: Identifier, start: number): Identifier {
  const { text } = header;
  return excerpt(header, {
    start: start + (/^[ \t]*/.exec(text.slice(start))?.[0].length ?? 0),
    end: text.endsWith(':') ? text.length - 1 : text.length,
  });
}

/** How deeply a control nests Python blocks. A loop counts twice, as `loop` wraps it in a `try`. */
function blocksIn({ keyword, clauses }: Control): number {
  const inner = clauses
    .flatMap(({ children }) => children)
    .filter((node) => node.kind === 'control');
  return (
    (keyword === 'if' ? 0 : 2) + inner.reduce((most, each) => Math.max(most, blocksIn(each)), 0)
  );
}
