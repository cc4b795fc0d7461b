/** Finds where in the application's Python a template's context variables come from. */
import type { FileSpan, InjectedName, NamedLocation } from '../project/python-side';
import type { Template } from './template';
import type { Workspace } from './workspace';

/** The templates whose views' variables reach this one: itself, and all that inherit or include it. */
export function renderedThrough(workspace: Workspace, { path }: Template): string[] {
  return [path, ...workspace.links.dependentsOf(path)];
}

/**
 * Where views pass variables that reach a template. With `name`, the search is quick but sees only
 * the Python files that hold that word.
 */
export function passedVariables(
  workspace: Workspace,
  template: Template,
  name?: string,
): NamedLocation[] {
  const { project } = workspace;
  return renderedThrough(workspace, template)
    .flatMap((path) =>
      name === undefined ? project.viewsOf(path) : project.viewsPassing(path, [name]),
    )
    .flatMap(({ path, variables }) => variables.map((variable) => ({ path, ...variable })))
    .filter((variable) => (name ?? variable.name) === variable.name);
}

export function injectedName(
  workspace: Workspace,
  { path }: Template,
  name: string,
): InjectedName | undefined {
  return workspace.project.injectedNames(path).find((each) => each.name === name);
}

/** Where in Python a context variable comes from. */
export function originsOf(workspace: Workspace, template: Template, name: string): FileSpan[] {
  const passed = passedVariables(workspace, template).filter((variable) => variable.name === name);
  const injected =
    passed.length > 0 ? undefined : injectedName(workspace, template, name)?.location;
  return injected ? [injected] : passed;
}
