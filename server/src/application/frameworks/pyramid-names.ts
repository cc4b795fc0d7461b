/** The names that Pyramid gives to templates: the request, and what `BeforeRender` subscribers add. */
import type { Call } from '../../compiler/python/ast';
import type { AddedAttribute, InjectedName } from '../../project/python-side';
import type { Codebase } from '../discovery/codebase';
import {
  argumentOf,
  callsOf,
  decoratedWith,
  definitionOf,
  isCall,
  positionalsOf,
} from '../python/calls';
import { addedEntries, type DictEntry } from '../python/collections';
import { inScopeOf, locationOf, type PythonScope, type ScopedNode } from '../python/file';
import { calledName, dottedNameOf, follow } from '../python/names';
import { booleanOf, stringOf } from '../python/strings';
import { anyOf, injectedNames } from './framework';
import { assignedAttributes, importPathOf, namesFromEntries, openObject } from './typed-names';

const SETS_FACTORY = /request_factory/;
export const ADDS_TO_REQUEST =
  /add_request_method|set_request_property|request\.set_property|NewRequest/;
export const GIVES_NAMES = anyOf(SETS_FACTORY, /BeforeRender/);

const SYSTEM_VALUES = injectedNames({
  _context: "The view's context resource. Mako keeps the name `context` for itself.",
  view: 'The view callable, or the instance of the view class.',
  renderer_name: 'The name that this template was asked for by.',
  renderer_info: "Pyramid's description of the renderer.",
  get_csrf_token: 'Returns the CSRF token of the current request.',
});

export function pyramidNames(codebase: Codebase): InjectedName[] {
  const object = openObject(requestClass(codebase), () => requestAttributes(codebase.detailed()));
  return [
    { name: 'request', description: 'The current Pyramid request.', object },
    { name: 'req', description: 'The current Pyramid request, as `request`.', object },
    ...SYSTEM_VALUES,
    ...namesFromEntries(
      rendererGlobals(codebase),
      "Added by a subscriber to Pyramid's `BeforeRender` event.",
    ),
  ];
}

function requestClass(codebase: Codebase): string {
  const [factory] = codebase
    .applicationPython(SETS_FACTORY)
    .flatMap((file) => [
      ...callsOf(file, 'set_request_factory').map((call) => argumentOf(call, 'factory', 0)),
      ...callsOf(file, 'Configurator').map((call) => argumentOf(call, 'request_factory')),
    ])
    .filter((each) => each !== undefined);
  const own = definitionOf(factory);
  const named = factory && !own && (stringOf(factory)?.replace(':', '.') ?? dottedNameOf(factory));
  if (named && /^\w+\./.test(named)) return named;
  return (own?.node.kind === 'class' && importPathOf(own)) || 'pyramid.request.Request';
}

function requestAttributes(codebase: Codebase): AddedAttribute[] {
  const registered = codebase
    .applicationPython(ADDS_TO_REQUEST)
    .flatMap((file) => callsOf(file, 'add_request_method', 'set_request_property', 'set_property'))
    .flatMap(registeredAttribute);
  const assigned = subscribersTo('NewRequest', codebase).flatMap(({ body: { file, owner } }) =>
    assignedAttributes(
      file,
      ({ node, scope }) => scope.owner === owner && /(^|\.)req(uest)?$/.test(file.written(node)),
    ),
  );
  return [...registered, ...assigned];
}

function registeredAttribute(call: ScopedNode<Call>): AddedAttribute[] {
  const callable = argumentOf(call, 'callable', 0);
  if (!callable) return [];
  const definition = definitionOf(callable);
  const stated = argumentOf(call, 'name', 1);
  const ownName = definition && 'name' in definition.node ? definition.node.name.text : undefined;
  const name = stated ? stringOf(stated) : (ownName ?? dottedNameOf(callable).split('.').at(-1));
  if (!name) return [];
  const isProperty =
    calledName(call) !== 'add_request_method' ||
    [argumentOf(call, 'property', 2), argumentOf(call, 'reify', 3)].some(booleanOf);
  const value = locationOf(definition ?? callable);
  const place = definition ? value : locationOf(stated ?? callable);
  return [{ name, ...place, kind: isProperty ? 'property' : 'method', values: [value] }];
}

/** A function's body, and the name of the parameter that holds the event. */
interface Subscriber {
  readonly body: PythonScope;
  readonly event: string;
}

/** The subscribers to an event, and the project's functions that they pass it on to. */
function subscribersTo(eventClass: string, codebase: Codebase): Subscriber[] {
  const isForEvent = ({ node, scope }: ScopedNode) => scope.file.written(node).includes(eventClass);
  const found = new Map<PythonScope, string>();
  const add = (definition: ScopedNode | undefined, position: number): void => {
    if (definition?.node.kind !== 'function') return;
    const body = definition.scope.file.bodyOf(definition.node);
    const event = definition.node.parameters[position]?.name.text;
    if (body && event && !found.has(body)) found.set(body, event);
  };
  for (const file of codebase.python(new RegExp(eventClass))) {
    for (const { decorator, definition } of decoratedWith(file, 'subscriber'))
      if (isForEvent(decorator)) add(definition, 0);
    for (const call of callsOf(file, 'add_subscriber').filter(isForEvent)) {
      const given = argumentOf(call, 'subscriber', 0);
      const value = given && follow(given);
      const isPartial = value && isCall(value) && calledName(value) === 'partial';
      const [callable, ...bound] = isPartial ? positionalsOf(value) : [given];
      add(definitionOf(callable), bound.length);
    }
  }
  for (const [body, event] of found) {
    for (const call of body.file.calls.filter(({ scope }) => scope === body)) {
      const position = positionalsOf(call).findIndex(
        ({ node }) => node.kind === 'name' && node.text === event,
      );
      if (position >= 0) add(definitionOf(inScopeOf(call, call.node.callee)), position);
    }
  }
  return [...found].map(([body, event]) => ({ body, event }));
}

/** What subscribers to `BeforeRender` put into the event. */
export function rendererGlobals(codebase: Codebase): [string, DictEntry][] {
  return subscribersTo('BeforeRender', codebase).flatMap(({ body, event }) => {
    const { file, bindings } = body;
    const aliases = [...bindings]
      .filter(([, [first]]) => first?.value && file.written(first.value.node) === event)
      .map(([name]) => name);
    return [event, ...aliases]
      .flatMap((name) => file.mutations.get(name) ?? [])
      .filter(({ scope }) => scope === body)
      .flatMap(addedEntries);
  });
}
