/** Collects the context variables that a template is known to receive. */
import { renderedThrough } from '../analysis/context-variables';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import { remember } from '../util/memo';

export interface ContextVariable {
  /** The Python files that pass it. */
  readonly views: Set<string>;
  description?: string;
}

/** A layout is rendered through all of its children. Only the views of this many are read on a keystroke. */
const NEAREST_TEMPLATES = 30;

/** What views, frameworks and settings are known to give a template. */
export function contextVariablesOf(
  workspace: Workspace,
  template: Template,
): Map<string, ContextVariable> {
  const { project } = workspace;
  const variables = new Map<string, ContextVariable>();
  const named = (name: string): ContextVariable =>
    remember(variables, name, () => ({ views: new Set<string>() }));
  for (const path of renderedThrough(workspace, template).slice(0, NEAREST_TEMPLATES)) {
    for (const view of project.viewsOf(path))
      for (const { name } of view.variables) named(name).views.add(view.path);
  }
  for (const name of template.settings.globals)
    named(name).description = 'Every template has this, by the `globals` setting.';
  for (const { name, description } of project.injectedNames(template.path))
    named(name).description = description;
  return variables;
}
