/** Python that parses, and that Mako or Python still refuses where it stands in the template. */
import type { PythonNode } from '../../python/ast';
import { rootsOf, type Fragment } from '../../python/fragment';
import { boundNames } from '../../python/names';
import { childrenOf as pythonChildrenOf } from '../../python/walk';
import { shift } from '../../../util/span';
import type { DiagnosticCollector } from '../diagnostics';
import { parameterList, type Clause, type MakoTree, type MakoNode, type Tag } from '../tree';
import { RESERVED_NAMES } from '../vocabulary';
import { fragmentsOf } from '../walk';
import { checkContinuedClause, checkLoopHeader } from './control-lines';
import { checkIndentation } from './indentation';
import { checkReprinted } from './reprinted';

interface Surroundings {
  readonly inLoop: boolean;
  readonly inFunction: boolean;
  /** True inside any Python function, since the tree does not say which ones are async. */
  readonly mayAwait?: boolean;
}

const CONTEXT_DEPENDENT_KEYWORD = /\b(?:break|continue|return|import|await)\b/;
const RESERVED_WORD = new RegExp(`\\b(?:${[...RESERVED_NAMES].join('|')})\\b`);

export function checkStatements(
  tree: MakoTree,
  enableLoop: boolean,
  diagnostics: DiagnosticCollector,
): void {
  const checkPython = (fragment: Fragment, inLoop: boolean, inFunction = true): void => {
    if (!CONTEXT_DEPENDENT_KEYWORD.test(fragment.text) || fragment.syntax.diagnostics.length > 0)
      return;
    checkPlacement(rootsOf(fragment.syntax), { inLoop, inFunction }, fragment, diagnostics);
  };
  const checkClause = (clause: Clause, inLoop: boolean): void => {
    const keyword = clause.keyword.text;
    checkPython(clause.header, inLoop);
    checkReserved(clause.header, enableLoop, diagnostics);
    if (enableLoop && keyword === 'for') checkLoopHeader(tree, clause, diagnostics);
    checkContinuedClause(tree, clause, diagnostics);
    checkBody(clause, diagnostics);
    visit(clause.children, inLoop || keyword === 'for' || keyword === 'while');
  };
  const checkTag = (tag: Tag, inLoop: boolean): void => {
    for (const fragment of fragmentsOf(tag)) checkPython(fragment, inLoop);
    checkReprinted(tag, diagnostics);
    const list = tag.type === 'page' && parameterList(tag);
    if (list) checkReserved(list, enableLoop, diagnostics);
    visit(tag.children, false);
  };
  const visit = (nodes: readonly MakoNode[], inLoop: boolean): void => {
    nodes.forEach((node) => {
      const { kind } = node;
      if (kind === 'expression') {
        checkPython(node.code, inLoop);
        if (!node.filters) return;
        checkPython(node.filters, inLoop);
        checkReprinted(node, diagnostics);
      } else if (kind === 'control') {
        for (const clause of node.clauses) checkClause(clause, inLoop);
      } else if (kind === 'tag') {
        checkTag(node, inLoop);
      } else if (kind === 'code' && node.moduleLevel) {
        checkPython(node.code, false, false);
      } else if (kind === 'code') {
        checkPython(node.code, inLoop);
        checkReserved(node.code, enableLoop, diagnostics);
        checkIndentation(node.code, diagnostics);
      }
    });
  };
  visit(tree.children, false);
}

function checkPlacement(
  nodes: readonly PythonNode[],
  surroundings: Surroundings,
  fragment: Fragment,
  diagnostics: DiagnosticCollector,
): void {
  for (const node of nodes) {
    const at = shift(node, fragment.start);
    if ((node.kind === 'break' || node.kind === 'continue') && !surroundings.inLoop) {
      diagnostics.generated(
        at,
        `"${node.kind}" works only inside a loop of the same def, block or call.`,
      );
    } else if (node.kind === 'return' && !surroundings.inFunction) {
      diagnostics.generated(at, '"return" works only inside a function.');
    } else if (node.kind === 'other' && node.construct === 'await' && !surroundings.mayAwait) {
      diagnostics.generated(at, '"await" works only inside an async function.');
    } else if (node.kind === 'import' && node.names[0]?.name.text === '*') {
      diagnostics.compile(
        at,
        'Mako must know every name, so it takes no "import *". List the names.',
      );
    } else if (node.kind === 'import' && node.from?.text === '__future__') {
      diagnostics.generated(
        at,
        'A template cannot import from __future__. Use the lookup\'s "future_imports".',
      );
    }
    checkPlacement(
      pythonChildrenOf(node),
      surroundingsInside(node, surroundings),
      fragment,
      diagnostics,
    );
  }
}

function surroundingsInside(node: PythonNode, surroundings: Surroundings): Surroundings {
  if (node.kind === 'function') return { inLoop: false, inFunction: true, mayAwait: true };
  if (node.kind === 'class') return { inLoop: false, inFunction: false };
  if (node.kind === 'comprehension') return { ...surroundings, mayAwait: true };
  const isLoop = node.kind === 'for' || (node.kind === 'other' && node.construct === 'while');
  return isLoop ? { ...surroundings, inLoop: true } : surroundings;
}

function checkReserved(
  fragment: Fragment,
  enableLoop: boolean,
  diagnostics: DiagnosticCollector,
): void {
  if (!RESERVED_WORD.test(fragment.text)) return;
  const { parameters, nodes } = fragment.syntax;
  for (const name of parameters?.map((parameter) => parameter.name) ?? boundNames(nodes)) {
    if (!RESERVED_NAMES.has(name.text) || (name.text === 'loop' && !enableLoop)) continue;
    const message = `"${name.text}" is reserved by Mako. Choose another name.`;
    diagnostics.add('reserved-name', 'NameConflictError', shift(name, fragment.start), message);
  }
}

const WRITES_NO_CODE = new Set(['def', 'namespace', 'page', 'inherit']);

/** Mako adds `pass` only to a body that is empty or all comments. */
function checkBody({ children, keyword }: Clause, diagnostics: DiagnosticCollector): void {
  const isSilent = children.every(
    (child) =>
      child.kind === 'comment' ||
      (child.kind === 'code' && child.moduleLevel) ||
      (child.kind === 'tag' && WRITES_NO_CODE.has(child.type)),
  );
  if (isSilent && children.some((child) => child.kind !== 'comment')) {
    const message = `This "% ${keyword.text}" holds only declarations, which take effect whatever it decides. Move them out.`;
    diagnostics.add('mako-syntax', 'IndentationError', keyword, message);
  }
}
