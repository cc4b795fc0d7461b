import { isFile, type FileSystem } from '../../project/file-system';
import { ancestorsOf, isAbsolute, joinPath, normalizePath } from '../../util/paths';

const ENVIRONMENT_NAMES = ['.venv', 'venv', 'env'];
const IN_ENVIRONMENT = ['bin/python', 'Scripts/python.exe', 'python.exe'];

/**
 * The first of the `choices` that is made, else that of the nearest virtual environment above the
 * template, else the one on the PATH. A choice is a command, a program or an environment's folder.
 */
export function chooseInterpreter(
  files: FileSystem,
  template: string,
  choices: readonly (string | undefined)[],
): string {
  const inside = (folder: string) =>
    IN_ENVIRONMENT.map((name) => joinPath(folder, name)).find((path) => isFile(files, path));
  const chosen = choices.find(Boolean);
  if (chosen) return (isAbsolute(chosen) ? inside(normalizePath(chosen)) : undefined) ?? chosen;
  // Anyone may have put an environment in a shared folder such as /tmp.
  const environments = ancestorsOf(template)
    .filter((folder) => !files.sharedFolders.includes(folder))
    .flatMap((folder) => ENVIRONMENT_NAMES.map((name) => joinPath(folder, name)));
  const onPath = process.platform === 'win32' ? 'python' : 'python3';
  return environments.map(inside).find(Boolean) ?? onPath;
}
