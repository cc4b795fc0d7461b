/** Makes the names of templates and modules into clickable links. */
import type { Occurrence } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import type { Range } from '../../util/line-index';
import { rangeIn } from '../location';

export interface DocumentLink {
  readonly range: Range;
  readonly target: string;
}

/** A link for each literal template or module name that resolves to a file. */
export function findLinks(workspace: Workspace, template: Template): DocumentLink[] {
  return template.names.occurrences.flatMap((occurrence) => {
    const target = targetOf(workspace, template.path, occurrence);
    return target === undefined ? [] : { range: rangeIn(template, occurrence), target };
  });
}

function targetOf(
  { project, links }: Workspace,
  from: string,
  occurrence: Occurrence,
): string | undefined {
  switch (occurrence.role) {
    case 'file': {
      // A link over `${…}` would hide the definitions of the names in it.
      const { paths, dynamic } = links.resolve(from, occurrence.attribute);
      return dynamic ? undefined : paths[0];
    }
    case 'template-name':
      return project.resolveTemplate(from, occurrence.text);
    case 'module':
      return project.resolveModule(from, occurrence.text);
    default:
      return undefined;
  }
}
