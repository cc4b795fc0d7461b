import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../installation';

const RULES_PAGE = pathToFileURL(join(packageRoot, 'docs', 'rules.md')).href;

/** A rule's entry in the copy of docs/rules.md that ships in the package. */
export function documentationOf(code: string): string {
  return `${RULES_PAGE}#${code}`;
}
