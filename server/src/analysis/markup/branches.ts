/** Says under which control lines a piece of a template is printed, and which pieces never both are. */
import type { Clause, Control, MakoTree } from '../../compiler/mako/tree';
import { pathTo } from '../../compiler/mako/walk';
import { remember } from '../../util/memo';

/** What the control lines around an offset say about it. */
export interface Branch {
  /** The innermost `% for` or `% while`. */
  readonly loop?: Control;
  /** For each `% if`, the clause that is taken. For the text of each condition, whether it holds. */
  readonly conditions: ReadonlyMap<Control | string, Clause | boolean>;
}

/** Only this many of the nearest conditions are kept, so that a long `% elif` chain stays linear. */
const MAX_CONDITIONS = 16;

const UNCONDITIONAL: Branch = { conditions: new Map() };

/** Gives the branch at each offset of a tree. */
export function branchFinder(tree: MakoTree): (offset: number) => Branch {
  const branches = new Map<Clause, Branch>();
  return (offset) => {
    let branch = UNCONDITIONAL;
    let control: Control | undefined;
    for (const node of pathTo(tree, offset)) {
      if (node.kind === 'control') control = node;
      if (node.kind !== 'clause' || !control) continue;
      const [outer, owner] = [branch, control];
      branch = remember(branches, node, () => enter(outer, owner, node));
    }
    return branch;
  };
}

/** Whether taking one branch rules out the other. Equal conditions are assumed to agree. */
export function areExclusive(first: Branch, second: Branch): boolean {
  if (first === second) return false;
  for (const [condition, outcome] of first.conditions) {
    if ((second.conditions.get(condition) ?? outcome) !== outcome) return true;
  }
  return false;
}

function enter(outer: Branch, control: Control, clause: Clause): Branch {
  const { keyword, clauses } = control;
  if (keyword === 'for' || keyword === 'while') return { ...outer, loop: control };
  if (keyword !== 'if') return outer;
  const earlier = clauses.slice(0, MAX_CONDITIONS / 2).filter(({ start }) => start < clause.start);
  const conditions = [
    ...outer.conditions,
    ...earlier.flatMap((each) => conditionOf(each, false)),
    ...conditionOf(clause, true),
    [control, clause] as const,
  ];
  return {
    ...outer,
    conditions: new Map<Control | string, Clause | boolean>(conditions.slice(-MAX_CONDITIONS)),
  };
}

/** The clause's condition without any leading `not`, and its value if the clause is or is not taken. */
function conditionOf({ header }: Clause, isTaken: boolean): (readonly [string, boolean])[] {
  const [statement] = header.syntax.nodes;
  let test = statement?.kind === 'other' ? statement.children[0] : undefined;
  let holds = isTaken;
  while (test?.kind === 'operation' && test.operator === 'not') {
    [test, holds] = [test.operands[0], !holds];
  }
  return test ? [[header.text.slice(test.start, test.end), holds]] : [];
}
