import { LineIndex } from '../../util/line-index';
import type { ConfigurationOptions } from '../../project/configuration/keys';
import { NodeFileSystem } from '../../project/node-file-system';
import { parentOf, pathToUri } from '../../util/paths';
import { createProject } from '../../application/create-project';
import type { Project } from '../../project/project';
import { configurationFailure } from '../failure';
import { absolutePath } from './files';

/**
 * The project of a template named on the command line. With `ownFolderFirst`, guessed lookup roots
 * come after the template's folder, which is the only root of mako-render and plimc.
 */
export function projectFor(
  template: string,
  overrides: ConfigurationOptions,
  ownFolderFirst: boolean,
): Project {
  const options = { files: new NodeFileSystem(), folders: [absolutePath('.')] };
  const project = createProject({ ...options, overrides });
  refuseDiagnosticyConfiguration(project, template);
  const roots = project.explain(template).settings.find(({ key }) => key === 'directories');
  if (!ownFolderFirst || roots?.origin.kind !== 'inferred') return project;
  const directories = new Set([parentOf(template), ...project.settingsFor(template).directories]);
  return createProject({ ...options, overrides: { ...overrides, directories: [...directories] } });
}

/** A setting that is passed over, such as `defaultFilters`, would change the output unnoticed. */
function refuseDiagnosticyConfiguration(project: Project, template: string): void {
  const [diagnostic] = project.configurationDiagnostics([template]);
  if (!diagnostic) return;
  const { path, span, message } = diagnostic;
  const range = new LineIndex(project.readData(path)?.text ?? '').rangeOf(span);
  throw configurationFailure({ uri: pathToUri(path), range }, message);
}
