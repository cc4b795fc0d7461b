/** Searches the installed packages that build on Pyramid, any of which may add members to a request. */
import type { Project } from '../../project/project';
import { baseName, joinPath } from '../../util/paths';

const BUILDS_ON_PYRAMID = /^(?:Name|Requires-Dist): *(?:pyramid|webob)/im;

/** Whether such a package has this word anywhere in its Python, or may be in use where we cannot read it. */
export function addOnMayDefine(project: Project, template: string, word: string): boolean {
  const read = (path: string): string | undefined => project.readData(path)?.text;
  const isOwn = (folder: string): boolean => project.modulePaths(template).includes(folder);
  if (usesUnseenPackage(project, template)) return true;
  return project.libraryPaths(template).some((folder) => {
    // An editable install is a folder of source, with no list of its files.
    if (baseName(folder) !== 'site-packages') return !isOwn(folder);
    return project.files.list(folder).some(({ name }) => {
      if (/\.egg(-info)?$/.test(name)) return true;
      const metadata = name.endsWith('.dist-info') && read(joinPath(folder, `${name}/METADATA`));
      if (!metadata || !BUILDS_ON_PYRAMID.test(metadata)) return false;
      const record = read(joinPath(folder, `${name}/RECORD`));
      const modules = record?.match(/^[^,\n]+\.py(?=,)/gm) ?? [];
      return !record || modules.some((path) => read(joinPath(folder, path))?.includes(word));
    });
  });
}

/**
 * Whether the project is a plug-in, with no configurator of its own, or includes a package that is not
 * installed. It searches the text, so a comment can make the answer more cautious, but never less.
 */
function usesUnseenPackage(project: Project, template: string): boolean {
  const texts = project
    .filesIn(project.rootOf(template))
    .filter((path) => /\.(py|ini)$/.test(path))
    .map((path) => project.readData(path)?.text ?? '');
  const lists = /\.include\(\s*["'](\w+)|pyramid\.includes *=(.*(?:\n[ \t].*)*)/g;
  const included = texts
    .flatMap((text) => [...text.matchAll(lists)])
    .flatMap(([, called, listed = '']) => called ?? listed.match(/(?<![\w.])\w+/g) ?? []);
  return (
    !texts.some((text) => text.includes('Configurator(')) ||
    included.some((name) => !project.resolveModule(template, name))
  );
}
