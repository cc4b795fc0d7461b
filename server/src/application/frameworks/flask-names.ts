/** The names that Flask-Mako gives to templates, with those of the project's context processors. */
import type { InjectedName } from '../../project/python-side';
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf, decoratedWith, definitionOf, isCall } from '../python/calls';
import { returnedEntries } from '../python/collections';
import { locationOf, type PythonFile } from '../python/file';
import { dottedNameOf } from '../python/names';
import { stringOf } from '../python/strings';
import {
  assignedAttributes,
  importedAs,
  instanceOf,
  namesFromEntries,
  openObject,
} from './typed-names';

export const ADDS_NAMES = /context_processor|template_global/;
export const SETS_ON_G = /\bg\.\w+ = /;

export function flaskNames(codebase: Codebase): InjectedName[] {
  const files = codebase.python(ADDS_NAMES);
  const imported = (name: string, description: string): InjectedName => ({
    name,
    description,
    declaration: importedAs(name, `flask.${name}`),
  });
  const setOnG = () =>
    codebase
      .detailed()
      .applicationPython(SETS_ON_G)
      .flatMap((file) => assignedAttributes(file, (owner) => dottedNameOf(owner) === 'flask.g'));
  return [
    {
      name: 'config',
      description: "The Flask application's configuration.",
      declaration: instanceOf('config', ['flask.Config']),
    },
    {
      name: 'request',
      description: 'The current Flask request.',
      object: openObject('flask.Request'),
    },
    {
      name: 'session',
      description: 'The current session.',
      object: openObject('flask.sessions.SessionMixin'),
    },
    {
      name: 'g',
      description: "Flask's store for the current request.",
      object: openObject('flask.ctx._AppCtxGlobals', setOnG),
    },
    // Flask-Mako imports these two. As the `imports` option they would break a preview that has no
    // Flask.
    imported('url_for', 'Gives the URL of an endpoint.'),
    imported('get_flashed_messages', 'Returns the messages that were flashed to the session.'),
    ...namesFromEntries(
      files.flatMap(contextProcessors).flatMap(returnedEntries),
      'From a context processor.',
    ),
    ...files.flatMap(templateGlobals),
  ];
}

function contextProcessors(file: PythonFile) {
  return ['context_processor', 'app_context_processor'].flatMap((name) => [
    ...decoratedWith(file, name).map(({ definition }) => definition),
    ...callsOf(file, name).map((call) => definitionOf(argumentOf(call, 'f', 0))),
  ]);
}

function templateGlobals(file: PythonFile): InjectedName[] {
  return ['template_global', 'app_template_global']
    .flatMap((name) => decoratedWith(file, name))
    .map(({ definition, decorator }) => ({
      name:
        stringOf(isCall(decorator) ? argumentOf(decorator, 'name', 0) : undefined) ??
        definition.node.name.text,
      description: 'A template global of the application.',
      location: locationOf(definition),
      values: [locationOf(definition)],
    }));
}
