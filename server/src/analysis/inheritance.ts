/** Follows `<%inherit>` and other `file=` links from one template to others. */
import { outlineOf } from '../compiler/mako/names/outline';
import { attributeOf, type Tag } from '../compiler/mako/tree';
import type { Template } from './template';
import type { Workspace } from './workspace';

export interface Templates {
  readonly templates: readonly Template[];
  /** Whether the list is whole: no `file=` on the way is computed or outside the project. */
  readonly complete: boolean;
}

/** The `<%inherit>` tag that Mako follows. */
export function inheritTag({ tree }: Template): Tag | undefined {
  return outlineOf(tree).inherit;
}

/** Where a tag's `file=` leads; for a dynamic one, its candidates. */
export function linkedBy(workspace: Workspace, from: Template, tag: Tag): Templates {
  const file = attributeOf(tag, 'file');
  const resolution = file && workspace.links.resolve(from.path, file);
  const templates = workspace.templatesAt(resolution?.paths ?? []);
  return { templates, complete: templates.length === 1 && !resolution?.dynamic };
}

export function parentsOf(workspace: Workspace, template: Template): Templates {
  const tag = inheritTag(template);
  return tag ? linkedBy(workspace, template, tag) : { templates: [], complete: true };
}

/**
 * These templates and all that they inherit from, nearest first. A cycle ends where it closes, and a
 * chain after `depth` links.
 */
export function withAncestors(workspace: Workspace, start: Templates, depth = Infinity): Templates {
  const found = new Map<string, Template>();
  let { complete, templates: level } = start;
  for (let links = 0; level.length > 0 && links <= depth; links++) {
    const above: Template[] = [];
    for (const template of level) {
      if (found.has(template.path)) continue;
      found.set(template.path, template);
      const parents = parentsOf(workspace, template);
      complete &&= parents.complete;
      above.push(...parents.templates);
    }
    level = above;
  }
  return { templates: [...found.values()], complete: complete && level.length === 0 };
}

export function ancestorsOf(workspace: Workspace, template: Template, depth?: number): Templates {
  return withAncestors(workspace, parentsOf(workspace, template), depth);
}

/**
 * The templates that inherit from this one, nearest first. Partial while the index is being built.
 */
export function descendantsOf(workspace: Workspace, template: Template): string[] {
  return workspace.links.dependentsOf(template.path, ['inherit']);
}
