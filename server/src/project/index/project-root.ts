/** Finds the top folder of the Python project around a file. */
import { baseName, foldersFrom, isInside, parentOf } from '../../util/paths';
import type { FileTree } from './file-tree';

/** These mark a project's top folder, except inside a package, where they are ordinary modules. */
const PROJECT_SCRIPTS = ['setup.py', 'manage.py'];
const PROJECT_FILES = ['pyproject.toml', 'setup.cfg'];
const HOLDS_TEMPLATES = /^(templates?|themes|mako)$/i;
/** How far above a template we look for its code or its `templates` folder, when nothing else marks the project. */
const TEMPLATE_DEPTH = 5;

/**
 * The top of the project that `folder` belongs to: discovery reads the files below it. It may lie
 * inside the workspace folder, which can hold many projects, or above it.
 */
export function projectRootOf(tree: FileTree, folder: string, workspace?: string): string {
  const reachable = reachableFrom(tree, folder, workspace);
  const marked = reachable.find((above) => isPythonProject(tree, above));
  if (marked) return marked;

  const start =
    workspace ??
    reachable.find((above) => tree.isRepository(above)) ??
    reachable.find((above) => tree.entries(above).has('mako-plim.json')) ??
    reachable.slice(0, TEMPLATE_DEPTH).find((above) => holdsPython(tree, above)) ??
    folder;
  const outer = reachable.slice(Math.max(0, reachable.indexOf(start)));
  const inner =
    outer.findLast((above) => tree.isPackage(above)) ??
    outer.slice(0, TEMPLATE_DEPTH).findLast((above) => HOLDS_TEMPLATES.test(baseName(above)));
  if (!inner) return start;
  return outer.includes(parentOf(inner)) ? parentOf(inner) : inner;
}

/** `folder` and those above it, as far as they can be part of the same project. */
function reachableFrom(tree: FileTree, folder: string, workspace?: string): string[] {
  const reachable: string[] = [];
  for (const above of foldersFrom(folder)) {
    const isBelowWorkspace = workspace && above !== workspace && isInside(workspace, above);
    // An installed package belongs to the project that holds its virtual environment.
    if (isBelowWorkspace && tree.isEnvironment(above)) reachable.length = 0;
    if (!isBelowWorkspace && tree.isShared(above)) break;
    reachable.push(above);
    if (!isBelowWorkspace && (tree.isRepository(above) || tree.isSkipped(above))) break;
  }
  return reachable;
}

export function isPythonProject(tree: FileTree, folder: string): boolean {
  const has = (name: string) => tree.entries(folder).has(name);
  return PROJECT_FILES.some(has) || (PROJECT_SCRIPTS.some(has) && !tree.isPackage(folder));
}

function holdsPython(tree: FileTree, folder: string): boolean {
  return [...tree.entries(folder).keys()].some((name) => name.endsWith('.py'));
}
