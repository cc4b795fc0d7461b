/** Reads the Mako backends in Django's `TEMPLATES` setting. */
import type { Lookup } from '../../project/python-side';
import { childPath } from '../../util/paths';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { argumentOf, callsOf } from '../python/calls';
import type { ScopedNode } from '../python/file';
import { importObject, memberOf } from '../python/names';
import { booleanOf, stringOf, stringsOf } from '../python/strings';
import {
  appFolders,
  backendsOf,
  baseFolder,
  changesFolders,
  CSRF_NAMES,
  NAMES_BACKEND,
  processorNames,
  REQUEST,
  staticFiles,
  type TemplateBackend,
} from './django-settings';
import { discoveredAt, everyRoot, injectedNames, type Framework } from './framework';
import { readArguments, validEncoding } from './lookup-arguments';
import { importedAs } from './typed-names';

const REQUEST_NAMES = [REQUEST, ...CSRF_NAMES];

const DJANGOMAKO_NAMES = injectedNames({
  static: 'Gives the URL of a static file.',
  url: 'Gives the URL of a named route.',
});

/** Backends in `TEMPLATES` that search `DIRS` and each app: mako-for-django, and those like it. */
export const django: Framework = {
  prefilter: NAMES_BACKEND,
  discover(codebase) {
    const engines = backendsOf(codebase);
    return {
      lookups: engines
        .filter(({ backend }) => !backend.startsWith('django_mako_plus'))
        .map((engine) => lookupOf(engine, codebase)),
      layers: engines.flatMap((engine) => staticFiles(codebase, engine)),
    };
  },
};

function lookupOf(engine: TemplateBackend, codebase: Codebase): Lookup {
  const { get, file, backend, location } = engine;
  const argument = (name: string) =>
    get('OPTIONS', 'lookup', name) ?? get('OPTIONS', 'template', name) ?? get('OPTIONS', name);
  return {
    origin: discoveredAt('Django', location),
    ...everyRoot(() => {
      const directories = argument('directories');
      return directories ? codebase.folders(directories) : templateFolders(engine, codebase);
    }),
    ...readArguments((name) => argument(name) ?? backendArgument(engine, name)),
    names: () => [
      ...REQUEST_NAMES,
      ...(backend.startsWith('djangomako.') ? DJANGOMAKO_NAMES : []),
      ...processorNames(file, stringsOf(get('OPTIONS', 'context_processors')) ?? []),
    ],
  };
}

/** An argument that a backend class in the project's own code passes to Mako. */
function backendArgument({ file, backend }: TemplateBackend, name: string): ScopedNode | undefined {
  const own = importObject(file, backend)?.scope.file;
  const calls = own ? callsOf(own, 'TemplateLookup', 'Template') : [];
  return calls.flatMap((call) => argumentOf(call, name) ?? [])[0];
}

function templateFolders(engine: TemplateBackend, codebase: Codebase): string[] {
  const listed = engine.get('DIRS');
  const apps = booleanOf(engine.get('APP_DIRS')) ? appFolders(codebase, engine.file) : [];
  const name = appFolderName(engine);
  return [
    ...(listed ? codebase.folders(listed) : []),
    ...(changesFolders(codebase, engine.file) ? [UNKNOWN] : []),
    ...apps
      .map((app) => childPath(app, name))
      .filter((folder) => !isKnown(folder) || codebase.isFolder(folder)),
  ];
}

function appFolderName({ get, file, backend }: TemplateBackend): string {
  const own = importObject(file, backend);
  const body = own?.scope.file.bodyOf(own.node);
  const stated = get('OPTIONS', 'directory_name') ?? (body && memberOf(body, 'app_dirname')?.value);
  return stringOf(stated) ?? 'mako';
}

const DEFAULT_PROCESSORS = [
  'django.template.context_processors.static',
  'django.template.context_processors.debug',
  'django.template.context_processors.request',
  'django.contrib.auth.context_processors.auth',
  'django.contrib.messages.context_processors.messages',
  'django_mako_plus.context_processors.settings',
];

// django-mako-plus imports these. As the `imports` option they would break a preview that has no
// Django.
const MODULES = injectedNames({
  django_mako_plus: 'The module, which every template imports.',
  django: 'The package, through which every template imports `django.utils.html`.',
}).map((module) => ({ ...module, declaration: importedAs(module.name, module.name) }));

/**
 * django-mako-plus makes a lookup for each app: its `templates`, then `TEMPLATES_DIRS`, then the
 * project's folder.
 */
export const djangoMakoPlus: Framework = {
  prefilter: NAMES_BACKEND,
  discover: (codebase) => ({
    lookups: backendsOf(codebase)
      .filter(({ backend }) => backend.startsWith('django_mako_plus'))
      .flatMap((engine) => lookupsOf(engine, codebase)),
  }),
};

function lookupsOf({ get, file, location }: TemplateBackend, codebase: Codebase): Lookup[] {
  const option = (name: string) => get('OPTIONS', name);
  const further = option('TEMPLATES_DIRS');
  const { roots: shared } = everyRoot(() => [
    ...(further ? codebase.folders(further) : []),
    baseFolder(codebase, file),
  ]);
  const processors = stringsOf(option('CONTEXT_PROCESSORS')) ?? DEFAULT_PROCESSORS;
  return appFolders(codebase, file).map((app) => ({
    origin: discoveredAt('django-mako-plus', location),
    roots: [childPath(app, 'templates'), ...shared],
    language: 'mako',
    options: {
      // django-mako-plus escapes with a filter of its own that, like `h`, spares markup and is
      // turned off by `n`.
      defaultFilters: booleanOf(option('AUTOESCAPE')) === false ? ['str'] : ['h'],
      imports: stringsOf(option('DEFAULT_TEMPLATE_IMPORTS')),
      inputEncoding: validEncoding(stringOf(option('DEFAULT_TEMPLATE_ENCODING'))),
    },
    names: () => [...MODULES, ...CSRF_NAMES, ...processorNames(file, processors)],
  }));
}
