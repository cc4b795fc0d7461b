import type { SymbolKind } from 'vscode-languageserver';
import type { Search } from '../../analysis/usage/search';
import { groupBy } from '../../util/lists';
import { remember } from '../../util/memo';
import { baseName } from '../../util/paths';
import { hasLettersInOrder } from '../completion/words';
import { oncePerFile } from '../linked-files';
import type { FileRange } from '../location';
import { symbolOf } from './outline';

export interface WorkspaceSymbol extends FileRange {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly containerName: string;
}

/** An editor asks again with each letter, so only the files of the best matches are parsed. */
const MAX_MATCHES = 500;

/** The defs and blocks whose names hold the query's letters in order, best first. */
export async function findWorkspaceSymbols(
  search: Search,
  query: string,
): Promise<WorkspaceSymbol[]> {
  const { links } = search.workspace;
  const ranks = new Map<string, number>();
  const wanted = query.replace(/\s/g, '').toLowerCase();
  const rank = ({ name }: { name: string }) => remember(ranks, name, () => rankOf(name, wanted));
  const best = (await search.allPaths())
    .flatMap((path) => links.callablesIn(path).map((name) => ({ path, name })))
    .filter((match) => rank(match) < Infinity)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_MATCHES);
  const byFile = groupBy(best, ({ path }) => path);
  const symbols: WorkspaceSymbol[] = [];
  await search.eachTemplate(byFile.keys(), undefined, (template) => {
    const { path, names } = template;
    const chosen = new Set(byFile.get(path)?.map(({ name }) => name));
    for (const binding of names.bindingOf.values()) {
      const isChosen = binding.kind !== 'namespace' && chosen.has(binding.name.text);
      const symbol = isChosen ? symbolOf(template, binding) : undefined;
      if (!symbol) continue;
      const { name, kind, selectionRange: range } = symbol;
      const outer = binding.scope.tag && names.bindingOf.get(binding.scope.tag);
      symbols.push({ name, kind, path, range, containerName: outer?.name.text ?? baseName(path) });
    }
  });
  return oncePerFile(search.workspace.project, symbols).sort((a, b) => rank(a) - rank(b));
}

function rankOf(name: string, query: string): number {
  const lower = name.toLowerCase();
  if (lower === query) return 0;
  if (lower.includes(query)) return lower.startsWith(query) ? 1 : 2;
  return hasLettersInOrder(lower, query) ? 3 : Infinity;
}
