/** Finds a Pyramid application's routes, and the functions that take their names. */
import type { Call } from '../../compiler/python/ast';
import type { RouteFunction, Router, RouteTable } from '../../project/python-side';
import { once } from '../../util/memo';
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf, definitionOf } from '../python/calls';
import { inScopeOf, type ScopedNode } from '../python/file';
import { dottedNameOf, follow } from '../python/names';
import { stringOf } from '../python/strings';
import { rendererGlobals } from './pyramid-names';
import { handsToLibrary, isFixedName, routeAt } from './routes';

export const CONFIGURES_ROUTES = /add_route|Configurator\(|def includeme|pyramid\.includes/;

const FUNCTIONS: readonly RouteFunction[] = [
  ...['route_url', 'route_path'].map((name) => ({ name, keyword: 'route_name', isFirst: true })),
  ...['current_route_url', 'current_route_path'].map((name) => ({ name, keyword: '_route_name' })),
  ...['resource_url', 'resource_path'].map((name) => ({ name, keyword: 'route_name' })),
];

/** Add-ons that have no routes for an application's templates to link to. */
const WITHOUT_ROUTES =
  /^(plim|pyramid_(mako|jinja2|chameleon|layout|tm|retry|beaker|mailer|exclog|services|debugtoolbar))\b/;

export function pyramidRouter(codebase: Codebase): Router {
  return {
    noun: 'route',
    functions: once(() => [...FUNCTIONS, ...aliases(codebase)]),
    table: once(() => tableOf(codebase)),
  };
}

/** Names such as `url`, which a subscriber sets to `request.route_url`. */
function aliases(codebase: Codebase): RouteFunction[] {
  return rendererGlobals(codebase).flatMap(([name, { value }]) => {
    const { node } = follow(value);
    const original = FUNCTIONS.find(
      (each) => node.kind === 'attribute' && each.name === node.member.text,
    );
    return original ? { ...original, name, isAlias: true } : [];
  });
}

function tableOf(codebase: Codebase): RouteTable {
  const files = codebase.applicationPython(CONFIGURES_ROUTES);
  const calls = (name: string) => files.flatMap((file) => callsOf(file, name));
  const added = calls('add_route').map((call) => ({ call, name: argumentOf(call, 'name', 0) }));
  return {
    routes: added.flatMap(({ call, name }) => [
      ...routeAt(name, stringOf(name), argumentOf(call, 'pattern', 1)),
      ...passedFor(name, calls).flatMap((given) => routeAt(given, stringOf(given), undefined)),
    ]),
    isComplete:
      // Without a configurator of its own, the project is a part of some other application.
      calls('Configurator').length > 0 &&
      added.every(({ name }) => isFixedName(name)) &&
      calls('include').every((call) => includesNoUnseenRoutes(call, codebase)) &&
      includedBySettings(codebase).every((name) => WITHOUT_ROUTES.test(name)) &&
      !files.some((file) => handsToLibrary(file, isConfigurator)),
  };
}

/** Where a name is a parameter of one of the project's helpers: what the helper's callers pass. */
function passedFor(
  name: ScopedNode | undefined,
  calls: (name: string) => ScopedNode<Call>[],
): ScopedNode[] {
  const helper = name?.scope.owner;
  if (name?.node.kind !== 'name' || helper?.kind !== 'function') return [];
  const { text } = name.node;
  const position = helper.parameters.findIndex((parameter) => parameter.name.text === text);
  if (position < 0) return [];
  return calls(helper.name.text).flatMap((call) => {
    // A method, or a directive of the configurator, gets its first argument from before the dot.
    const { callee } = call.node;
    const definition = definitionOf(inScopeOf(call, callee));
    const isBound = callee.kind === 'attribute' && (!definition || definition.scope.parent);
    return argumentOf(call, text, isBound ? position - 1 : position) ?? [];
  });
}

function includesNoUnseenRoutes(call: ScopedNode<Call>, codebase: Codebase): boolean {
  const included = argumentOf(call, 'callable', 0);
  if (!included || definitionOf(included)) return true;
  const name = stringOf(included) ?? dottedNameOf(included);
  const path = name && codebase.modules.file(call.scope.file.path, name);
  return WITHOUT_ROUTES.test(name) || (!!path && codebase.files.includes(path));
}

/** The words of each `pyramid.includes` setting. One in Python or TOML keeps its punctuation. */
function includedBySettings(codebase: Codebase): string[] {
  return codebase
    .sources(/pyramid\.includes/)
    .filter(({ isTest }) => !isTest)
    .flatMap(({ text }) => [...text.matchAll(/^[^#;\n]*pyramid\.includes *=?(.*(?:\n[ \t].*)*)/gm)])
    .flatMap(([, value = '']) => value.replace(/[#;].*/g, '').match(/\S+/g) ?? []);
}

function isConfigurator({ node, scope: { owner, file } }: ScopedNode): boolean {
  if (node.kind === 'call') return file.written(node.callee).endsWith('Configurator');
  const isIncludeme = owner?.kind === 'function' && owner.name.text === 'includeme';
  return isIncludeme && owner.parameters[0]?.name.text === file.written(node);
}
