import { Workspace } from '../../../server/src/analysis/workspace';
import { attributeOf } from '../../../server/src/compiler/mako/tree';
import type { Project, Resolution } from '../../../server/src/project/project';

export interface Reference extends Resolution {
  readonly from: string;
  readonly written: string;
}

/** Every `file=` in a project's templates, with where we take it to lead. */
export function referencesOf(project: Project): Reference[] {
  const workspace = new Workspace(project);
  return project.templates().flatMap((from) =>
    workspace
      .template(from)!
      .tree.tags.filter(({ type }) => ['inherit', 'include', 'namespace'].includes(type))
      .flatMap((tag) => attributeOf(tag, 'file') ?? [])
      .map((file) => ({
        from,
        written: file.value.text,
        ...project.resolveFileAttribute(from, file),
      })),
  );
}
