/** What finding Pyramid's routes and Flask's endpoints has in common. */
import type { Route } from '../../project/python-side';
import { definitionOf } from '../python/calls';
import { inScopeOf, locationOf, type PythonFile, type ScopedNode } from '../python/file';
import { calledName, dependsOnBranch, follow } from '../python/names';
import { stringOf } from '../python/strings';

/** The route that is named at `site`, if its name is known. */
export function routeAt(
  site: ScopedNode | undefined,
  name: string | undefined,
  pattern: ScopedNode | undefined,
): Route[] {
  return site && name ? [{ name, pattern: stringOf(pattern), ...locationOf(site) }] : [];
}

/** Whether an expression always gives the same string. A subclass may change a class's attribute. */
export function isFixedName(site: ScopedNode | undefined): boolean {
  if (!site || site.node.kind === 'call' || dependsOnBranch(site)) return false;
  const { node, scope } = follow(site);
  return node.kind === 'string' && (node === site.node || scope.owner?.kind !== 'class');
}

/** Whether a file passes the application to code that we cannot see, which may add routes to it. */
export function handsToLibrary(
  file: PythonFile,
  isApplication: (value: ScopedNode) => boolean,
  harmless: readonly string[] = [],
): boolean {
  return file.calls.some((call) => {
    const { callee, arguments: given } = call.node;
    const isPassed = given.some(
      ({ value }) => value.kind === 'name' && isApplication(follow(inScopeOf(call, value))),
    );
    if (!isPassed || definitionOf(inScopeOf(call, callee))) return false;
    // An extension is given the application when it is made, or later through a method.
    const maker = callee.kind === 'attribute' ? follow(inScopeOf(call, callee.object)) : call;
    return ![call, maker].some((each) => harmless.includes(calledName(each)));
  });
}
