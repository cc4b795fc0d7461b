import { attributeOf, type Tag } from '../../compiler/mako/tree';
import { remember } from '../../util/memo';
import { ancestorsOf, inheritTag } from '../inheritance';
import type { Template } from '../template';
import type { Workspace } from '../workspace';
import type { Ancestry } from './slot';

/** What each template inherits from, remembered for the length of one search. */
export class Ancestries {
  private readonly known = new Map<string, Ancestry>();

  constructor(readonly workspace: Workspace) {}

  of(template: Template): Ancestry {
    return remember(this.known, template.path, () => {
      const { templates, complete } = ancestorsOf(this.workspace, template);
      const ends = (complete ? [] : [template, ...templates]).map((each) =>
        whyUnseen(this.workspace, each, inheritTag(each)),
      );
      return { paths: templates.map(({ path }) => path), beyond: ends.find(Boolean) };
    });
  }
}

/** Why a tag's `file=` leads to no file that we know, unless it is simply wrong. */
export function whyUnseen(
  { links }: Workspace,
  { path }: Template,
  tag: Tag | undefined,
): Ancestry['beyond'] {
  const file = tag && attributeOf(tag, 'file');
  const resolution = file && links.resolve(path, file);
  if (!resolution || resolution.paths.length > 0) return undefined;
  if (resolution.dynamic) return 'dynamic';
  return resolution.external ? 'external' : undefined;
}
