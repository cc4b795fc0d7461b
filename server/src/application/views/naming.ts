import type { Survey } from '../discovery/survey';
import { remember } from '../../util/memo';
import { normalizePath } from '../../util/paths';
import { splitDef } from './locate';
import { renderingsIn } from './renderings';

/** A string that ends in `.mak`, which may be the name of a template or of a Makefile. */
export const MAK_NAME = /\.mak["']/;

const endings = new WeakMap<Survey, string[]>();

/** Whether the project's code renders a `.mak` file by a name that fits this path. */
export function isNamedByView(survey: Survey, path: string): boolean {
  const named = remember(endings, survey, () =>
    survey.codebase
      .python(MAK_NAME)
      .flatMap(renderingsIn)
      .map(({ template }) => splitDef(template.reference).file)
      .map((file) => normalizePath(`/${file.slice(file.indexOf(':') + 1)}`)),
  );
  return named.some((ending) => path.endsWith(ending));
}
