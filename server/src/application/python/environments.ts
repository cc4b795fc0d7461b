import type { Documents } from '../../project/documents';
import type { FileTree } from '../../project/index/file-tree';
import { childPath, isAbsolute, normalizePath, parentOf } from '../../util/paths';

/**
 * The folders that installed packages are imported from: those of the chosen interpreter, of the
 * virtual environments directly inside `folders`, and of the active one.
 */
export function installedPackageFolders(
  tree: FileTree,
  documents: Documents,
  folders: readonly string[],
  interpreter: string | undefined,
): string[] {
  const environments = [
    interpreter && isAbsolute(interpreter) ? parentOf(parentOf(interpreter)) : [],
    folders.flatMap((folder) => tree.subfolders(folder)).filter((each) => tree.isEnvironment(each)),
    documents.files.activeEnvironment ?? [],
  ].flat();
  const sites = environments
    .flatMap((environment) => [
      ...tree.subfolders(childPath(environment, 'lib')),
      childPath(environment, 'Lib'),
    ])
    .map((library) => childPath(library, 'site-packages'))
    .filter((site) => tree.isFolder(site));
  return sites.flatMap((site) => [site, ...editableInstalls(tree, documents, site)]);
}

function editableInstalls(tree: FileTree, documents: Documents, site: string): string[] {
  return [...tree.entries(site).keys()]
    .filter((name) => /\.(pth|egg-link)$/.test(name))
    .flatMap((name) => documents.data(childPath(site, name))?.text.split(/\r?\n/) ?? [])
    .filter(isAbsolute)
    .map(normalizePath);
}
