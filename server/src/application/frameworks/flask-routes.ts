/** Finds a Flask application's endpoints, with those of its blueprints. */
import type { Call } from '../../compiler/python/ast';
import type { Route, Router, RouteTable } from '../../project/python-side';
import { once } from '../../util/memo';
import type { Codebase } from '../discovery/codebase';
import {
  argumentOf,
  callsOf,
  decoratedWith,
  definitionOf,
  isCall,
  receiverOf,
} from '../python/calls';
import { keyOf, type PythonFile, type ScopedNode } from '../python/file';
import { calledName, follow } from '../python/names';
import { stringOf } from '../python/strings';
import { handsToLibrary, isFixedName, routeAt } from './routes';

const DECORATORS = ['route', 'get', 'post', 'put', 'patch', 'delete'];
export const ADDS_ENDPOINTS =
  /@[\w.]+\.(?:route|get|post|put|patch|delete)\(|add_url_rule|\b(?:Flask|Blueprint)\(|register_blueprint|init_app\(/;

/** Extensions that add no endpoints, and the method whose endpoints we follow ourselves. */
const HARMLESS = [
  ...'MakoTemplates SQLAlchemy Migrate LoginManager CSRFProtect Babel Mail Cache CORS'.split(' '),
  'register_blueprint',
];
/** Blueprints may be registered on each other, even in a circle. */
const MAX_NESTING = 5;

/** A call or a decorator that adds an endpoint to an application or a blueprint. */
interface UrlRule {
  readonly call: ScopedNode<Call>;
  /** The string that names the endpoint, or else its view function. */
  readonly naming: ScopedNode | undefined;
}

export function flaskRouter(codebase: Codebase): Router {
  return {
    noun: 'endpoint',
    functions: () => [{ name: 'url_for', keyword: 'endpoint', isFirst: true }],
    table: once(() => tableOf(codebase.applicationPython(ADDS_ENDPOINTS))),
  };
}

function tableOf(files: readonly PythonFile[]): RouteTable {
  const calls = (name: string) => files.flatMap((file) => callsOf(file, name));
  const registrations = calls('register_blueprint');
  const rules = files.flatMap(rulesIn);
  const routesOf = ({ call, naming }: UrlRule): Route[] => {
    const name = naming && 'name' in naming.node ? naming.node.name.text : stringOf(naming);
    return prefixesOf(ownerOf(call), registrations).flatMap((prefix) =>
      routeAt(naming, name && prefix + name, argumentOf(call, 'rule', 0)),
    );
  };
  const withStaticFiles = [
    ...calls('Flask'),
    ...calls('Blueprint').filter((call) => argumentOf(call, 'static_folder', 2)),
  ];
  const staticRoutes = withStaticFiles.flatMap((owner) =>
    prefixesOf(owner, registrations).flatMap((prefix) =>
      routeAt(owner, `${prefix}static`, undefined),
    ),
  );
  const isSeen = ({ call, naming }: UrlRule) =>
    isMadeBy(ownerOf(call), 'Flask', 'Blueprint') &&
    (naming?.node.kind === 'function' || isFixedName(naming));
  return {
    routes: [...rules.flatMap(routesOf), ...staticRoutes],
    isComplete:
      calls('Flask').length > 0 &&
      rules.every(isSeen) &&
      registrations.every((call) => isFixedName(nameOf(call))) &&
      !files.some((file) =>
        handsToLibrary(file, (value) => isMadeBy(value, 'Flask', 'Blueprint'), HARMLESS),
      ),
  };
}

function rulesIn(file: PythonFile): UrlRule[] {
  const decorated = DECORATORS.flatMap((name) => decoratedWith(file, name)).flatMap(
    ({ decorator: call, definition }) =>
      // `@mock.patch("a.b")` has the name of Flask's decorator, but takes no URL.
      isCall(call) && /^(\/|$)/.test(stringOf(argumentOf(call, 'rule', 0)) ?? '')
        ? { call, naming: argumentOf(call, 'endpoint') ?? definition }
        : [],
  );
  const added = callsOf(file, 'add_url_rule').map((call) => {
    const stated = argumentOf(call, 'endpoint', 1);
    if (stated && stated.node.kind !== 'constant') return { call, naming: stated };
    const given = argumentOf(call, 'view_func', 2);
    const view = given && follow(given);
    const isClassBased = view && isCall(view) && calledName(view) === 'as_view';
    return { call, naming: isClassBased ? argumentOf(view, 'name', 0) : definitionOf(view) };
  });
  return [...decorated, ...added];
}

/** What comes before the names of an owner's endpoints: `shop.admin.` for a nested blueprint. */
function prefixesOf(
  owner: ScopedNode | undefined,
  registrations: readonly ScopedNode<Call>[],
  depth = 0,
): string[] {
  if (!owner || !isCall(owner) || !isMadeBy(owner, 'Blueprint') || depth > MAX_NESTING) return [''];
  const prefixFrom = (name: ScopedNode | undefined) =>
    [stringOf(name) ?? []].flat().map((text) => `${text}.`);
  const own = registrations.filter((call) => {
    const blueprint = blueprintOf(call);
    return blueprint && keyOf(blueprint) === keyOf(owner);
  });
  if (own.length === 0) return prefixFrom(argumentOf(owner, 'name', 0));
  return own.flatMap((call) =>
    prefixesOf(ownerOf(call), registrations, depth + 1).flatMap((outer) =>
      prefixFrom(nameOf(call)).map((prefix) => outer + prefix),
    ),
  );
}

/** The call that makes the blueprint that is registered, if it is in sight. */
function blueprintOf(registration: ScopedNode<Call>): ScopedNode<Call> | undefined {
  const given = argumentOf(registration, 'blueprint', 0);
  const value = given && follow(given);
  return value && isCall(value) && isMadeBy(value, 'Blueprint') ? value : undefined;
}

function nameOf(registration: ScopedNode<Call>): ScopedNode | undefined {
  const blueprint = blueprintOf(registration);
  return blueprint && (argumentOf(registration, 'name') ?? argumentOf(blueprint, 'name', 0));
}

function ownerOf(call: ScopedNode<Call>): ScopedNode | undefined {
  const receiver = receiverOf(call);
  return receiver && follow(receiver);
}

function isMadeBy(value: ScopedNode | undefined, ...classes: string[]): boolean {
  return value !== undefined && classes.includes(calledName(value));
}
