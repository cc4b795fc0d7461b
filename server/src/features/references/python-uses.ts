/** Where Python code names a template or one of its defs. */
import type { Family } from '../../analysis/usage/family';
import type { Workspace } from '../../analysis/workspace';
import { distinct } from '../../util/lists';
import type { FileSpan, TemplateMention } from '../../project/python-side';

export interface PythonUse extends TemplateMention, FileSpan {
  /** The string is the reference itself, without escapes or pieces, so it can be edited. */
  readonly isExact: boolean;
}

/** The Python files that render a template, under any of its paths. */
export function viewFilesOf({ project }: Workspace, template: string): string[] {
  const views = project.pathsOf(template).flatMap((path) => project.viewsOf(path));
  return distinct(views.map(({ path }) => path));
}

export function pythonUsesOf(workspace: Workspace, template: string): PythonUse[] {
  const { project } = workspace;
  const file = project.realPath(template);
  return viewFilesOf(workspace, template).flatMap((path) => {
    const text = project.readData(path)?.text ?? '';
    return project
      .templateMentions(path)
      .filter((mention) => mention.template && project.realPath(mention.template) === file)
      .map((mention) => {
        const isExact = text.slice(mention.span.start, mention.span.end) === mention.reference;
        return { ...mention, path, isExact };
      });
  });
}

/** The `row` of each `page#row.mako` that renders one of the family's defs. */
export function renderersOf(workspace: Workspace, { slots }: Family): PythonUse[] {
  return slots
    .filter(({ kind }) => kind === 'member')
    .flatMap(({ path, word }) => pythonUsesOf(workspace, path).filter(({ def }) => def === word))
    .map((use) => {
      if (!use.isExact) return use;
      const start = use.span.start + use.reference.lastIndexOf('#') + 1;
      return { ...use, span: { start, end: use.span.start + use.reference.lastIndexOf('.') } };
    });
}
