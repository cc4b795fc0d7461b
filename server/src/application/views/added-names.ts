/** Tells whether a framework may give templates names that discovery does not list. */
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf, decoratedWith, definitionOf } from '../python/calls';
import { itemsOf, keyedSettings } from '../python/collections';
import type { PythonFile, ScopedNode } from '../python/file';
import { importObject } from '../python/names';
import { stringOf } from '../python/strings';
import { additionsTo, returnedContext, UNKNOWN_CONTEXT, type ViewContext } from './context';

/** Pyramid add-ons and Flask extensions that are known to give templates no names. */
const ADDS_NOTHING =
  /^(plim\b|pyramid\.|(pyramid|flask)_(mako|tm|retry|debugtoolbar|jinja2|chameleon|beaker|mailer|exclog|sqlalchemy|migrate|cors)\b)/;
const OTHER_FRAMEWORK =
  /^\s*(from|import) (tg|pylons|bottle|cherrypy|wagtail|django_mako_plus|(aiohttp|fastapi|sanic)_mako)\b/m;

/**
 * The names that the project's subscribers and context processors add to every template. Undefined if
 * there may be more, as from a library's add-on or from the application that a plug-in is part of.
 */
export function addedNames(files: readonly PythonFile[], codebase: Codebase): string[] | undefined {
  const has = (pattern: RegExp) => files.some(({ text }) => pattern.test(text));
  const isPlugIn =
    (has(/^\s*(from|import) pyramid\b/m) && !has(/\bConfigurator\(/)) ||
    (has(/^\s*(from|import) flask/m) && !has(/\bFlask\(/)) ||
    (has(/^\s*(from|import) django\b/m) && !has(/\bTEMPLATES\b/));
  if (isPlugIn || has(OTHER_FRAMEWORK) || hasForeignAddOn(files, codebase)) return undefined;
  const contexts = files.flatMap((file) => [...subscribed(file), ...processed(file)]);
  if (contexts.some(({ isComplete }) => !isComplete)) return undefined;
  return contexts.flatMap(({ entries }) => entries.map(([name]) => name));
}

function hasForeignAddOn(files: readonly PythonFile[], codebase: Codebase): boolean {
  const isForeign = (from: string, name: string | undefined): boolean => {
    if (name === undefined) return true;
    if (ADDS_NOTHING.test(name) || name.startsWith('.')) return false;
    const path = codebase.modules.file(from, name);
    return path === undefined || !codebase.files.includes(path);
  };
  const inSettings = codebase.files
    .filter((path) => path.endsWith('.ini'))
    .some((path) => {
      const [, list = ''] =
        /^pyramid\.includes *=(.*(?:\r?\n[ \t]+.*)*)/m.exec(codebase.read(path) ?? '') ?? [];
      return list.match(/\S+/g)?.some((name) => isForeign(path, name));
    });
  return (
    inSettings ||
    files.some((file) => {
      const included = callsOf(file, 'include')
        .filter(({ node }) => node.callee.kind === 'attribute')
        .map((call) => argumentOf(call, 'callable', 0))
        .filter((argument) => !definitionOf(argument))
        .map(stringOf);
      const extensions = [...file.scope.bindings.values()]
        .flatMap(([first]) => first?.imported ?? [])
        .filter((name) => name.startsWith('flask_'));
      return [...included, ...extensions].some((name) => isForeign(file.path, name));
    })
  );
}

function subscribed(file: PythonFile): ViewContext[] {
  const isForRendering = ({ node }: ScopedNode) => file.written(node).includes('BeforeRender');
  return [
    ...decoratedWith(file, 'subscriber')
      .filter(({ decorator }) => isForRendering(decorator))
      .map(({ definition }) => definition),
    ...callsOf(file, 'add_subscriber')
      .filter(isForRendering)
      .map((call) => definitionOf(argumentOf(call, 'subscriber', 0))),
  ].map((subscriber) => {
    const body = bodyOf(subscriber);
    const [event] = body?.owner?.kind === 'function' ? body.owner.parameters : [];
    return body && event ? additionsTo(event.name.text, body) : UNKNOWN_CONTEXT;
  });
}

function processed(file: PythonFile): ViewContext[] {
  const names = ['context_processor', 'app_context_processor'];
  const listed = keyedSettings(file, /context_processors/i)
    .flatMap(({ value }) => itemsOf(value).map(stringOf))
    .filter((name) => !name?.startsWith('django.'))
    .map((name) => (name === undefined ? undefined : importObject(file, name)));
  return [
    ...names.flatMap((name) => decoratedWith(file, name)).map(({ definition }) => definition),
    ...callsOf(file, ...names).map((call) => definitionOf(argumentOf(call, 'f', 0))),
    ...listed,
  ].map((processor) => returnedContext(bodyOf(processor)));
}

function bodyOf(definition: ScopedNode | undefined) {
  return definition?.scope.file.bodyOf(definition.node);
}
