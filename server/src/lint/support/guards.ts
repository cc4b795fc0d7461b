/** The ways in which a template shows that it expects something to be missing. */
import type { MakoTree } from '../../compiler/mako/tree';
import type { Node } from '../../compiler/python/ast';
import { shift, type Span } from '../../compiler/span';
import { remember } from '../../project/memo';
import { surroundingsOf, type Surroundings } from './surroundings';

const NEVER_TRUE = /^(?:el)?if\s*(?:False|0|None)\s*:$/;

/** Whether a failure here is caught, is never reached, or lies under a condition like `test`. */
export function isGuarded(tree: MakoTree, where: Span, test?: RegExp): boolean {
  const around = surroundingsOf(tree, where);
  const isShielded =
    // The Python of a control line is its head alone, which it does not guard.
    (around.mako.at(-1)?.kind !== 'clause' && around.python.some(catches)) ||
    around.mako.some(
      (node) =>
        node.kind === 'clause' &&
        (node.keyword.text === 'try' ||
          NEVER_TRUE.test(node.header.text) ||
          /^with\b.*\b(?:suppress|raises)\(/.test(node.header.text)),
    );
  if (isShielded || !test) return isShielded;
  return conditionsOver(around, where).some(({ start, end }) =>
    test.test(tree.text.slice(start, end)),
  );
}

/** Whether anything decides if this place is reached, once its def or body runs. */
export function isConditional(tree: MakoTree, where: Span): boolean {
  return conditionsOver(surroundingsOf(tree, where), where).length > 0;
}

function conditionsOver({ mako, python, fragment }: Surroundings, where: Span): Span[] {
  const headers = mako
    .flatMap((node) => (node.kind === 'control' ? node.clauses : []))
    .filter(({ start }) => start <= where.start)
    .map(({ header }): Span => header);
  return [...headers, ...python.filter(branches).map((node) => shift(node, fragment?.start ?? 0))];
}

function catches(node: Node): boolean {
  return node.kind === 'other' && (node.construct === 'try' || node.construct === 'with');
}

function branches(node: Node): boolean {
  if (node.kind === 'operation') return node.operator === 'and' || node.operator === 'or';
  return node.kind === 'conditional' || (node.kind === 'other' && node.construct === 'if');
}

const PROBES = [
  /\b(?:hasattr|getattr|has_def|get)\((?:[^,()\n]{0,80},)?\s*["'](\w+)["']/g,
  /["'](\w+)["']\s+(?:not\s+)?in\s/g,
  /\b(\w+)\s+(?:is|==|!=)\s+(?:not\s+)?UNDEFINED/g,
];
const probed = new WeakMap<MakoTree, Set<string>>();

/** Whether the template asks, anywhere, if something of this name exists. */
export function isProbed(tree: MakoTree, name: string): boolean {
  const names = remember(
    probed,
    tree,
    () =>
      new Set(
        PROBES.flatMap((probe) => [...tree.text.matchAll(probe)].map((each) => each[1] ?? '')),
      ),
  );
  return names.has(name);
}
