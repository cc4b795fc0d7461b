/** The names that TurboGears and Pylons give to every template, such as `c`, `h` and `_`. */
import type { InjectedName } from '../../project/python-side';
import { span } from '../../util/span';
import type { Codebase } from '../discovery/codebase';
import { dottedNameOf } from '../python/names';
import { injectedNames, type Framework } from './framework';
import { assignedAttributes, importedAs, openObject } from './typed-names';

const IMPORTS_FRAMEWORK = /\b(?:from|import) (tg|pylons)\b/;
const TEMPLATE_CONTEXT = /^(tg|pylons)\.(tmpl_context|c)$/;

const LIBRARIES = {
  tg: { request: 'tg.request_local.Request', translate: 'tg.i18n.ugettext' },
  pylons: { request: 'pylons.controllers.util.Request', translate: 'pylons.i18n._' },
};

const UNTYPED_NAMES = injectedNames({
  response: 'The response that is being made.',
  session: 'The current session.',
  config: "The application's configuration.",
  app_globals: "The application's global objects.",
  url: 'Gives a URL within the application.',
});

export const turboGears: Framework = {
  prefilter: IMPORTS_FRAMEWORK,
  discover: (codebase) => ({ names: () => namesOf(codebase) }),
};

function namesOf(codebase: Codebase): InjectedName[] {
  const evidence = codebase.sources(IMPORTS_FRAMEWORK).find(({ isTest }) => !isTest);
  if (!evidence) return [];
  const library = IMPORTS_FRAMEWORK.exec(evidence.text)?.[1] === 'tg' ? 'tg' : 'pylons';
  const { request, translate } = LIBRARIES[library];
  const object = openObject('', () =>
    codebase
      .sources(IMPORTS_FRAMEWORK, /tmpl_context|\bc\./)
      .filter(({ isPython, isTest }) => isPython && !isTest)
      .flatMap((source) =>
        assignedAttributes(source.whole(), (owner) => TEMPLATE_CONTEXT.test(dottedNameOf(owner))),
      ),
  );
  const translation = (name: string, dottedName: string, description: string) => ({
    name,
    description,
    declaration: importedAs(name, dottedName),
  });
  return [
    ...['c', 'tmpl_context'].map((name) => ({
      name,
      description: 'Holds what the controller has set for the template.',
      object,
    })),
    ...(library === 'tg' ? ['h', 'helpers'] : ['h']).map((name) => helpers(name, codebase)),
    { name: 'request', description: 'The current request.', object: openObject(request) },
    translation('_', translate, 'Translates a message.'),
    translation('ungettext', `${library}.i18n.ungettext`, 'Translates a singular or a plural.'),
    ...UNTYPED_NAMES,
  ];
}

/** By convention, the helpers are the application's module `lib.helpers`. */
function helpers(name: string, codebase: Codebase): InjectedName {
  const description = "The application's helper functions.";
  const path = codebase.files.find(
    (file) => /\/lib\/helpers(\/__init__)?\.py$/.test(file) && !codebase.isTest(file),
  );
  if (!path) return { name, description };
  const declaration = importedAs(name, codebase.moduleName(path));
  return { name, description, location: { path, span: span(0, 0) }, declaration };
}
