/** Completes the name of a Pyramid route or a Flask endpoint. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { routeCalleesOf } from '../../analysis/routes';
import { distinctBy } from '../../util/lists';
import { baseName } from '../../util/paths';
import type { Cursor } from '../cursor/cursor';
import { keywordOf, parseChain, type Bracket } from '../cursor/python-site';
import type { Suggestion } from './suggestion';

/** The routes, if the string that is being typed in this bracket is the name of one. */
export function routeNames(
  { resolver, template }: Cursor,
  { opener, owner, items }: Bracket,
  typed: string,
): Suggestion[] | undefined {
  const node = opener === '(' && owner ? parseChain(owner) : undefined;
  const callee = node && routeCalleesOf(resolver.workspace, template)(node);
  if (!callee) return undefined;
  const argument = items.at(-1) ?? [];
  const isName =
    argument.length === 0
      ? callee.isFirst && items.length === 1
      : argument.length === 2 && keywordOf(argument) === callee.keyword;
  if (!isName) return undefined;
  const isRelative = callee.router.noun === 'endpoint' && typed.startsWith('.');
  const suggestions = callee.router.table().routes.map(({ name, pattern, path }) => ({
    label: isRelative ? `.${name.slice(name.lastIndexOf('.') + 1)}` : name,
    kind: Kind.Reference,
    origin: pattern ?? baseName(path),
  }));
  return distinctBy(suggestions, ({ label }) => label);
}
