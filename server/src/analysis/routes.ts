/** Finds the strings in a template that name a Pyramid route or a Flask endpoint. */
import type { Call, PythonNode } from '../compiler/python/ast';
import type { Route, RouteFunction, Router } from '../project/python-side';
import { shift, type Identifier } from '../util/span';
import { lastWordOf, walkPython } from './python-queries';
import type { Template } from './template';
import type { Workspace } from './workspace';

/** The text between the quotes, in offsets of the Mako tree. */
export interface RouteReference extends Identifier {
  readonly router: Router;
}

export interface RouteCallee extends RouteFunction {
  readonly router: Router;
}

/** Makes a function that tells whether an expression in the template is one that takes a route. */
export function routeCalleesOf(
  { project }: Workspace,
  { path, tree, names }: Template,
): (callee: PythonNode) => RouteCallee | undefined {
  const known = project
    .routers(path)
    .flatMap((router) => router.functions().map((each) => ({ ...each, router })))
    .filter(({ name }) => tree.text.includes(name));
  const calleeOf = (node: PythonNode | undefined, followsAssignment = true) => {
    const word = node && lastWordOf(node);
    if (!word) return undefined;
    if (node.kind !== 'name') return known.find(({ name, isAlias }) => name === word && !isAlias);
    const bindings = names.bindings.filter(
      ({ name, kind }) => name.text === word && kind !== 'python-import',
    );
    if (bindings.length === 0) return known.find(({ name }) => name === word);
    return followsAssignment && bindings.every(({ kind }) => kind === 'variable')
      ? assigned.get(word)
      : undefined;
  };
  // The template's own aliases, as in `<% url = request.route_url %>`.
  const assigned = new Map<string, RouteCallee | undefined>();
  if (known.length === 0) return () => undefined;
  walkPython(tree, (node) => {
    if (node.kind !== 'assignment') return;
    for (const target of node.targets.filter((each) => each.kind === 'name')) {
      const callee = calleeOf(node.value, false);
      const isOnlyValue = !assigned.has(target.text) || assigned.get(target.text) === callee;
      assigned.set(target.text, isOnlyValue ? callee : undefined);
    }
  });
  return calleeOf;
}

export function routeReferencesOf(workspace: Workspace, template: Template): RouteReference[] {
  if (workspace.project.routers(template.path).length === 0) return [];
  const calleeOf = routeCalleesOf(workspace, template);
  const references: RouteReference[] = [];
  walkPython(template.tree, (node, base) => {
    if (node.kind !== 'call') return;
    const callee = node.arguments.length > 0 && calleeOf(node.callee);
    if (!callee) return;
    for (const { content, value } of stringsIn(routeArgument(node, callee)))
      references.push({ ...shift(content, base), text: value, router: callee.router });
  });
  return references;
}

/** The routes that a name may stand for. Flask's `.index` is that of whichever blueprint is serving. */
export function routesNamed({ router, text }: RouteReference): Route[] {
  const isRelative = router.noun === 'endpoint' && text.startsWith('.');
  return router
    .table()
    .routes.filter(({ name }) => (isRelative ? `.${name}`.endsWith(text) : name === text));
}

function routeArgument(call: Call, { keyword, isFirst }: RouteFunction): PythonNode | undefined {
  const [first] = call.arguments;
  if (isFirst && first && !first.keyword && !first.unpack) return first.value;
  return call.arguments.find((argument) => argument.keyword?.text === keyword)?.value;
}

function stringsIn(node: PythonNode | undefined): Extract<PythonNode, { kind: 'string' }>[] {
  if (node?.kind === 'conditional') return [node.whenTrue, node.whenFalse].flatMap(stringsIn);
  return node?.kind === 'string' ? [node] : [];
}
