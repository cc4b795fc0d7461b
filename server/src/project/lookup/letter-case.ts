import { isFile, type FileSystem } from '../file-system';

export interface Spelling {
  readonly path: string;
  readonly reference: string;
}

/**
 * On Windows and macOS `Base.mako` opens `base.mako`. A file must have one path all the same, or its
 * edits would be missed. Gives both as the disk spells them, in the names that the reference states.
 */
export function spellingOnDisk(files: FileSystem, found: Spelling): Spelling {
  if (!files.mayIgnoreCase) return found;
  const stated = found.reference.split('/').filter((name) => !/^\.{0,2}$/.test(name));
  const real = files.realPath(found.path).split('/').slice(-stated.length);
  const path = endingLike(real, found.path);
  if (path === found.path || !isFile(files, path)) return found;
  return { path, reference: endingLike(real, found.reference) };
}

function endingLike(ending: readonly string[], path: string): string {
  const respelt = path.split('/').map((name, index, names) => {
    const real = ending[ending.length - names.length + index];
    return real?.toLowerCase() === name.toLowerCase() ? real : name;
  });
  return respelt.join('/');
}
