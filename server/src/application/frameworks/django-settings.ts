/**
 * Reads a Django settings module: template backends, installed apps, static files and context
 * processors.
 */
import type { Layer } from '../../project/configuration/merge';
import type { FileSpan, InjectedName } from '../../project/python-side';
import { distinct } from '../../util/lists';
import { ancestorsOf, baseName, parentOf } from '../../util/paths';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import type { Codebase } from '../discovery/codebase';
import { callsOf } from '../python/calls';
import { entriesOf, itemsOf, returnedEntries } from '../python/collections';
import { locationOf, type PythonFile, type ScopedNode } from '../python/file';
import { globalBinding, importObject } from '../python/names';
import { patternOf, stringOf } from '../python/strings';
import { discoveredAt, injectedNames } from './framework';
import { importedAs, namesFromEntries, openObject } from './typed-names';

export const NAMES_BACKEND = /\bBACKEND["']?\s*[:=]\s*["'][\w.]*([Mm]ako|[Pp]lim)/;
const CHANGES_DIRS = /\[["']DIRS["']\](?:\.(?:insert|append|extend)\(| *\+?= )/;

export const REQUEST: InjectedName = {
  name: 'request',
  description: 'The current Django request.',
  object: openObject('django.http.HttpRequest'),
};

/** The types of what Django's own context processors give. A project may have its own user class. */
const STOCK_TYPES = new Map<string, Pick<InjectedName, 'declaration' | 'object'>>([
  ['request', { object: REQUEST.object }],
  ['user', { object: openObject('django.contrib.auth.models.AbstractUser') }],
  ['settings', { declaration: importedAs('settings', 'django.conf.settings') }],
]);

export const CSRF_NAMES = injectedNames({
  csrf_input: 'A hidden form field that holds the CSRF token.',
  csrf_token: 'The CSRF token.',
});

/** An entry of Django's `TEMPLATES` setting that names a Mako backend. */
export interface TemplateBackend {
  readonly backend: string;
  readonly location: FileSpan;
  readonly file: PythonFile;
  /** The value at a path of keys, such as `OPTIONS`, `lookup`. */
  readonly get: (...keys: string[]) => ScopedNode | undefined;
}

export function backendsOf(codebase: Codebase): TemplateBackend[] {
  return codebase.python(NAMES_BACKEND).flatMap((file) =>
    [...file.dictionaries, ...callsOf(file, 'dict')].flatMap((site) => {
      const get = (...keys: string[]) =>
        keys.reduce<ScopedNode | undefined>((at, key) => at && entriesOf(at).get(key)?.value, site);
      const backend = get('BACKEND');
      const name = stringOf(backend);
      return backend && name && /mako|plim/i.test(name)
        ? { backend: name, location: locationOf(backend), file, get }
        : [];
    }),
  );
}

/** A setting as it stands at the end of the file. */
function settingOf(file: PythonFile, name: string): ScopedNode | undefined {
  const end = file.text.length;
  const node = { kind: 'name', text: name, use: 'read', start: end, end } as const;
  return globalBinding(file, name) && { node, scope: file.scope };
}

/** A settings module, then those beside it that start from it, as `dev.py` does from `base.py`. */
function variantsOf(codebase: Codebase, file: PythonFile): PythonFile[] {
  const folder = parentOf(file.path);
  const others = codebase.files
    .filter((path) => path.endsWith('.py') && path !== file.path && parentOf(path) === folder)
    .filter((path) => /settings|conf/.test(`${baseName(folder)}/${baseName(path)}`))
    .flatMap(
      (path) => file.importer.load(file.path, `.${baseName(path).slice(0, -'.py'.length)}`) ?? [],
    );
  const sharesEngines = (other: PythonFile) =>
    globalBinding(other, 'TEMPLATES')?.value?.scope.file.path === file.path;
  return [file, ...others.filter(sharesEngines)];
}

/** Whether some settings change an engine's `DIRS` after it is written out. */
export function changesFolders(codebase: Codebase, file: PythonFile): boolean {
  return variantsOf(codebase, file).some(({ text }) => CHANGES_DIRS.test(text));
}

/** The folders of `INSTALLED_APPS`, in order. `UNKNOWN` stands for apps that are not written out. */
export function appFolders(codebase: Codebase, file: PythonFile): string[] {
  const listed = variantsOf(codebase, file).flatMap(
    (each) => settingOf(each, 'INSTALLED_APPS') ?? [],
  );
  const apps = listed.length > 0 ? listed.flatMap(itemsOf).map(patternOf) : [UNKNOWN];
  return distinct(apps).flatMap((app) => {
    if (!isKnown(app)) return UNKNOWN;
    if (app.startsWith('django.')) return [];
    // `blog.apps.BlogConfig` is a class inside the app.
    const module = app.replace(/\.[A-Z]\w*$/, '');
    return codebase.modules.folder(file.path, module) ?? [];
  });
}

/** The folder of `manage.py`, which is what `BASE_DIR` conventionally is. */
export function baseFolder(codebase: Codebase, file: PythonFile): string {
  const stated = codebase.folder(patternOf(settingOf(file, 'BASE_DIR')), file.path);
  const managed = codebase.named('manage.py').map(parentOf);
  const above = ancestorsOf(file.path).find((folder) => managed.includes(folder));
  return isKnown(stated) ? stated : (above ?? codebase.root);
}

export function staticFiles(codebase: Codebase, { file, location }: TemplateBackend): Layer[] {
  const url = stringOf(settingOf(file, 'STATIC_URL'));
  const listed = settingOf(file, 'STATICFILES_DIRS');
  const folder = listed && codebase.folders(listed).find(isKnown);
  if (!url || url.includes('//') || !folder) return [];
  const options = { static: { [`/${url.replace(/^\/|\/$/g, '')}`]: folder } };
  return [{ options, origin: discoveredAt('Django', location) }];
}

/**
 * The variables that Django's own context processors give, by the last part of the processor's
 * name.
 */
const STOCK_PROCESSORS: Readonly<Record<string, string>> = {
  auth: 'user perms',
  csrf: 'csrf_token',
  debug: 'debug sql_queries',
  i18n: 'LANGUAGES LANGUAGE_CODE LANGUAGE_BIDI',
  media: 'MEDIA_URL',
  messages: 'messages DEFAULT_MESSAGE_LEVELS',
  request: 'request',
  settings: 'settings',
  static: 'STATIC_URL',
  tz: 'TIME_ZONE',
  url: 'reverse_url reverse_url_lazy',
};

export function processorNames(file: PythonFile, processors: readonly string[]): InjectedName[] {
  return processors.flatMap((processor) => {
    const description = `From the context processor \`${processor}\`.`;
    const stock = /^django\w*\..*\.(\w+)$/.exec(processor)?.[1];
    const names = stock && Object.hasOwn(STOCK_PROCESSORS, stock) && STOCK_PROCESSORS[stock];
    if (names)
      return names.split(' ').map((name) => ({ name, description, ...STOCK_TYPES.get(name) }));
    return namesFromEntries(returnedEntries(importObject(file, processor)), description);
  });
}

/** The module that `django.conf.settings` reads, going by the usual names. */
export function settingsModule(codebase: Codebase): string | undefined {
  const inPackage = ['base.py', 'common.py', '__init__.py']
    .flatMap((name) => codebase.named(name))
    .filter((path) => parentOf(path).endsWith('/settings'));
  return [...codebase.named('settings.py'), ...inPackage].find((path) => !codebase.isTest(path));
}
