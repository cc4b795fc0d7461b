/** Writes the sample data file that the command "Create Preview Data" offers. */
import { MAKO_MEMBERS, MAKO_NAMES } from '../../../analysis/builtins';
import type { Template } from '../../../analysis/template';
import type { Workspace } from '../../../analysis/workspace';
import type { Project } from '../../../project/project';
import { parseDataFile } from '../data-file';
import { findDataFiles } from '../locations';
import { DataError } from '../value';
import { usageOf } from './template-usage';

/** The text of a JSON data file with a sample of each variable that no shared file gives. */
export function skeletonOf(workspace: Workspace, template: Template): string {
  const { project } = workspace;
  const shared = findDataFiles(project, template.path).found;
  const given = new Set(shared.flatMap((path) => variablesIn(project, path)));
  const isWanted = (name: string) =>
    !given.has(name) && !MAKO_NAMES.has(name) && !MAKO_MEMBERS.get('context')?.has(name);
  const samples = usageOf(workspace, template).memberSamples();
  return `${JSON.stringify(Object.fromEntries(samples.filter(([name]) => isWanted(name))), null, 2)}\n`;
}

function variablesIn(project: Project, path: string): readonly string[] {
  const text = project.readData(path);
  try {
    return text ? parseDataFile(path, text).variables : [];
  } catch (error) {
    if (error instanceof DataError) return [];
    throw error;
  }
}
