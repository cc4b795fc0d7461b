import { Resolver } from '../analysis/resolver';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';

/** The template that is being checked, and what the rules of one run share. */
export class Subject {
  readonly resolver: Resolver;

  constructor(
    readonly workspace: Workspace,
    readonly template: Template,
    /** Whether the project's code may run. */
    readonly trusted: boolean,
  ) {
    this.resolver = new Resolver(workspace, template);
  }
}
