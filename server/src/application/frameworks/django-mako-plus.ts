import type { Codebase } from '../discovery/codebase';
import { childPath } from '../../util/paths';
import { booleanOf, stringOf, stringsOf } from '../python/strings';
import {
  appFolders,
  BACKEND_CLUE,
  baseFolder,
  CSRF_NAMES,
  enginesOf,
  processorNames,
  type TemplateBackend,
} from './django-settings';
import { described, discoveredAt, everyRoot, type Framework, type Lookup } from './framework';
import { validEncoding } from './lookup-arguments';

const DEFAULT_PROCESSORS = [
  'django.template.context_processors.static',
  'django.template.context_processors.debug',
  'django.template.context_processors.request',
  'django.contrib.auth.context_processors.auth',
  'django.contrib.messages.context_processors.messages',
  'django_mako_plus.context_processors.settings',
];

// These are imports, but as `imports` they would stop a preview that has no Django.
const MODULES = described({
  django_mako_plus: 'The module, which every template imports.',
  django: 'The package, through which every template imports `django.utils.html`.',
});

/** One lookup for each app: its `templates`, then `TEMPLATES_DIRS`, then the project's folder. */
export const djangoMakoPlus: Framework = {
  clue: BACKEND_CLUE,
  discover: (codebase) => ({
    lookups: enginesOf(codebase)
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
      // It escapes in a last filter of its own, which spares markup and yields to `n`, as `h` does.
      defaultFilters: booleanOf(option('AUTOESCAPE')) === false ? ['str'] : ['h'],
      imports: stringsOf(option('DEFAULT_TEMPLATE_IMPORTS')),
      inputEncoding: validEncoding(stringOf(option('DEFAULT_TEMPLATE_ENCODING'))),
    },
    names: () => [...MODULES, ...CSRF_NAMES, ...processorNames(file, processors)],
  }));
}
