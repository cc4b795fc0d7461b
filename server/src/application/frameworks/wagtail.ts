import type { InjectedName } from '../../project/python-side';
import { distinct, groupBy } from '../../util/lists';
import { once } from '../../util/memo';
import { ancestorsOf, baseName } from '../../util/paths';
import type { SourceFile } from '../discovery/codebase';
import type { PythonScope } from '../python/file';
import { fileNamesIn } from '../python/file-names';
import { dottedNameOf, lineageOf, memberOf, membersOf } from '../python/names';
import { stringOf } from '../python/strings';
import { classVariables, templateName } from '../views/render-calls';
import type { Framework, RenderCall, TemplateName } from './framework';
import { importPathOf, instanceOf } from './typed-names';

const IMPORTS_WAGTAIL = /\b(from|import) wagtail\b/;

/**
 * Finds the templates of Wagtail's pages, which get `page`, and of its blocks, which get `value`.
 */
export const wagtail: Framework = {
  prefilter: IMPORTS_WAGTAIL,
  discover(codebase) {
    const mentions = once(() =>
      groupBy(codebase.sources(IMPORTS_WAGTAIL).flatMap(mentionsIn), ({ name }) => name),
    );
    const renderCalls = (fileName: string) =>
      (mentions().get(fileName) ?? [])
        .map(({ source }) => source.whole())
        .flatMap((file) => file.definitions.flatMap(({ node }) => file.bodyOf(node) ?? []))
        .flatMap((body) => pageRenderCall(body) ?? blockRenderCall(body) ?? []);
    return { renderCalls };
  },
};

/**
 * The file names of the templates that a file's classes may have, found without parsing the file.
 */
function mentionsIn(source: SourceFile): { name: string; source: SourceFile }[] {
  const classes = [...source.text.matchAll(/\nclass (\w+)/g)].map(([, name = '']) => name);
  const names =
    classes.length > 0 ? [...classes.map(defaultFileName), ...fileNamesIn(source.text)] : [];
  return distinct(names).map((name) => ({ name, source }));
}

function pageRenderCall(body: PythonScope): RenderCall | undefined {
  if (!descendsFrom(body, /Page$|Form$/)) return undefined;
  const stated = body.bindings.get('template')?.at(-1)?.value;
  const alias = stringOf(memberOf(body, 'context_object_name')?.value);
  const template = stated ? templateName(stated) : defaultTemplate(body);
  const description = 'The Wagtail page that is being served.';
  return classRenderCall(body, template, alias ? ['page', alias] : ['page'], description);
}

function blockRenderCall(body: PythonScope): RenderCall | undefined {
  if (!descendsFrom(body, /Block$/)) return undefined;
  const meta = memberOf(body, 'Meta')?.value;
  const metaBody = meta?.scope.file.bodyOf(meta.node);
  const template = templateName(metaBody && memberOf(metaBody, 'template')?.value);
  return classRenderCall(body, template, ['value'], 'The value of the Wagtail block.');
}

function classRenderCall(
  body: PythonScope,
  template: TemplateName | undefined,
  given: readonly string[],
  description: string,
): RenderCall | undefined {
  if (!template || !body.owner) return undefined;
  const location = body.file.locate(body.owner.name);
  const members = membersOf(body).filter(({ name }) => name !== 'Meta');
  const className = body.parent ? importPathOf({ node: body.owner, scope: body.parent }) : '';
  const names = given.map((name): InjectedName => {
    // A block's value is no instance of the block's class.
    const declaration = name === 'value' ? undefined : instanceOf(name, [className]);
    return { name, description, location, members, declaration };
  });
  const variables = () => [
    ...given.map((name) => ({ name, ...location })),
    ...classVariables(body),
  ];
  // The general search for render calls already links the string in `template = "…"`.
  return { template, isWrittenOut: false, variables, names };
}

/** `blog/blog_index_page.html` for the class `BlogIndexPage` of the app `blog`. */
function defaultTemplate({ file, owner }: PythonScope): TemplateName | undefined {
  const app = ancestorsOf(file.path).find((folder) => baseName(folder) !== 'models');
  if (!owner || !app) return undefined;
  const reference = `${baseName(app)}/${defaultFileName(owner.name.text)}`;
  return { reference, ...file.locate(owner.name) };
}

function defaultFileName(className: string): string {
  return `${className.replace(/(?<=[a-z])[A-Z]|(?<=.)[A-Z](?![A-Z]|$)/g, '_$&').toLowerCase()}.html`;
}

function descendsFrom(body: PythonScope, ending: RegExp): boolean {
  return lineageOf(body).some(
    ({ owner, parent }) =>
      owner?.kind === 'class' &&
      parent &&
      owner.bases
        .map(({ value }) => dottedNameOf({ node: value, scope: parent }))
        .some((base) => base.startsWith('wagtail') && ending.test(base)),
  );
}
