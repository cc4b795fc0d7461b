/** Tells whether everything that can be in a template's context is known. */
import { isFragment } from '../compiler/mako/tree';
import type { FileSpan } from '../project/python-side';
import { span } from '../util/span';
import type { Workspace } from './workspace';

/** Why a template's context may hold variables that no known view passes. */
export interface ContextGap {
  readonly reason: string;
  readonly place?: FileSpan;
}

/** With these, a template's Python renders another template, or changes its own context. */
const RENDERING_MEMBERS = ['include_file', 'get_namespace', 'get_template', '_data'];

/** `paths` must hold every template that links to one of them. The index must be complete. */
export function contextGap(workspace: Workspace, paths: readonly string[]): ContextGap | undefined {
  const { project, links } = workspace;
  const gapIn = (path: string, reason: string) => ({ reason, place: { path, span: span(0, 0) } });
  for (const path of paths) {
    const views = project.viewsOf(path);
    if (views.length === 0 && links.sourcesOf(path).length === 0)
      return gapIn(path, 'no view of this template can be found');
    const open = views.find(({ isComplete }) => !isComplete);
    if (open) return { reason: 'a view passes variables that cannot all be seen', place: open };
  }
  for (const path of paths) {
    const place = project.unknownRendererOf(path);
    if (place) return { reason: 'a computed name may render the template', place };
    if (!project.addedNames(path))
      return { reason: 'the framework may add variables that cannot be seen' };
  }

  const roots = new Set(paths.map((path) => project.rootOf(path)));
  const others = links.allPaths()?.filter((path) => roots.has(project.rootOf(path))) ?? [];
  const computed = others.find((path) =>
    links.entryOf(path).scan.links.some(({ file }) => {
      const [first] = file.parts?.filter(({ text }) => text !== '' && text !== '/') ?? [];
      if (!first || !file.parts?.some(isFragment)) return false;
      return isFragment(first) || links.resolve(path, file).paths.length === 0;
    }),
  );
  if (computed) return gapIn(computed, 'a computed "file=" may lead to the template');
  for (const member of RENDERING_MEMBERS) {
    for (const { path, names } of workspace.templatesMentioning(member, others)) {
      if (names.occurrences.some(({ role, text }) => role === 'member' && text === member))
        return gapIn(path, `"${member}" may reach the template or its context`);
    }
  }
  return undefined;
}
