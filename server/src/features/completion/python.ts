/** Completion inside Python: `${…}`, code blocks, control lines and attributes. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { parameterScopeOf, signatureOf } from '../../analysis/signatures';
import { bindingTarget, type Target } from '../../analysis/target';
import { BUILTIN_FILTERS } from '../../compiler/mako/vocabulary';
import { distinctBy } from '../../util/lists';
import { baseName } from '../../util/paths';
import { span } from '../../util/span';
import { contextVariablesOf } from '../context-names';
import { callOf, scopeOf } from '../cursor/calls';
import { wordAt, type Cursor } from '../cursor/cursor';
import type { PythonPlace } from '../cursor/place';
import { keywordOf, keywordsAhead, readPythonSite, type PythonSite } from '../cursor/python-site';
import { describe } from '../describe';
import { defsElsewhere } from './defs-elsewhere';
import { membersAfter, namesInScope, ownNames } from './names';
import { templatePaths } from './paths';
import { routeNames } from './routes';
import { Rank, suggestMember, type Suggestion, type Suggestions } from './suggestion';

const ENCODINGS = ['utf8', 'ascii', 'latin1', 'cp1252', 'utf16'];
const DECLARES_A_NAME = new Set(['def', 'class', 'as', 'import', 'for', 'lambda']);

/** `trigger` is the character whose typing made the client ask, if one did. */
export function completePython(
  cursor: Cursor,
  place: PythonPlace,
  trigger?: string,
): Suggestions | undefined {
  const { word, role } = place;
  const site = readPythonSite(place.before);
  if (site.inComment || /^\d/.test(word.text)) return undefined;
  if (site.string !== undefined) return inString(cursor, site, word.start - site.string.length);
  if (site.object !== undefined) {
    const isEncoding = role === 'filters' && site.object === 'decode';
    const items = isEncoding
      ? ENCODINGS.map((label) => ({ label, kind: Kind.EnumMember }))
      : membersAfter(cursor.resolver, site.object, scopeOf(cursor.template, place));
    return { word, items };
  }
  if (role === 'filters' && site.brackets.length === 1)
    return { word, items: filters(cursor, place, site) };
  if (trigger !== undefined && (trigger !== '{' || place.before)) return undefined;
  if (isNewName(place, site)) return undefined;
  const keywords = keywordArguments(cursor, place, site);
  // An include takes nothing but keyword arguments.
  if (role === 'arguments' && site.brackets.length === 1 && site.previous.match(/^,?$/))
    return { word, items: keywords };
  const typed = word.text.slice(0, cursor.offset - word.start);
  const names = namesInScope(cursor.resolver, place, typed);
  const isModuleLevel = scopeOf(cursor.template, place).kind === 'module';
  const others = isModuleLevel ? undefined : defsElsewhere(cursor, word, typed, names);
  return {
    word,
    items: [...keywords, ...names, ...(others?.items ?? [])],
    incomplete: others?.incomplete,
  };
}

/** Whether the user is declaring a new name or naming a Python module, so that no suggestion helps. */
function isNewName({ role, tag }: PythonPlace, { previous, innermost, brackets }: PythonSite) {
  const [statement = []] = brackets[0].items;
  if (DECLARES_A_NAME.has(previous) || /^(import|from)$/.test(statement[0] ?? '')) return true;
  if (statement[0] === 'for' && !brackets[0].items.flat().includes('in'))
    return /^[,(]$/.test(previous);
  const isDeclaring = role === 'parameters' || statement[0] === 'def';
  const depth = role !== 'parameters' || tag?.type === 'def' ? 2 : 1;
  return isDeclaring && brackets.length === depth && !innermost.items.at(-1)?.includes('=');
}

function filters({ resolver }: Cursor, place: PythonPlace, site: PythonSite): Suggestion[] {
  const used = new Set(site.innermost.items.map((tokens) => tokens.join('')));
  const builtin = [...BUILTIN_FILTERS].map((name) =>
    suggestMember(resolver, { name, target: { kind: 'filter', name } }, Rank.local),
  );
  const own = ownNames(resolver, place).map((item) => ({ ...item, sortText: Rank.template }));
  return distinctBy([...builtin, ...own], ({ label }) => label).filter(
    ({ label }) => !used.has(label),
  );
}

function keywordArguments(
  { resolver }: Cursor,
  place: PythonPlace,
  { innermost }: PythonSite,
): Suggestion[] {
  const call = innermost.items.at(-1)?.length ? undefined : callOf(resolver, place, innermost);
  const [callee] = call?.callees ?? [];
  if (!call || !callee) return [];
  const earlier = call.arguments.slice(0, -1).map(keywordOf);
  const given = new Set([...earlier, ...keywordsAhead(place.after)]);
  const positional = earlier.filter((keyword) => keyword === undefined).length;
  const hasEquals = /^\s*=(?!=)/.test(place.after);
  return (signatureOf(callee)?.parameters ?? [])
    .filter(({ name, category }, index) => {
      const isOpen =
        category === 'keyword-only' || (category === 'ordinary' && index >= positional);
      return isOpen && !given.has(name);
    })
    .map(({ name }, index) => ({
      label: `${name}=`,
      text: hasEquals ? name : undefined,
      kind: Kind.Property,
      sortText: Rank.argument + String(index).padStart(2, '0'),
      documentation: () => describe(resolver, parameterOf(callee, name)),
    }));
}

/** The binding of a parameter, or the callee itself if the parameter has none. */
export function parameterOf(callee: Target, name: string): Target {
  const binding = parameterScopeOf(callee)?.bindings.get(name);
  return binding && 'template' in callee ? bindingTarget(callee.template, binding) : callee;
}

/** Completes a string that names a route, a panel, a context variable or a template. */
function inString(
  cursor: Cursor,
  { innermost }: PythonSite,
  start: number,
): Suggestions | undefined {
  const { resolver, template, offset } = cursor;
  const { opener, owner, items } = innermost;
  const word = span(start, wordAt(template.text, offset, /[\p{L}\p{N}_./:-]/u).end);
  const text = template.text.slice(word.start, word.end);
  if (/[\r\n]/.test(text)) return undefined;
  const routes = routeNames(cursor, innermost, text);
  if (routes) return { word, items: routes };
  if (items.length > 1 || items[0]?.length) return undefined;
  if (opener === '(' && /\.(get_namespace|get_template|include_file)$/.test(owner))
    return templatePaths(cursor, { ...word, text });
  if (owner + opener === 'panel(') {
    const panels = distinctBy(resolver.workspace.project.panels(template.path), ({ name }) => name);
    const items = panels.map((panel) => ({
      ...suggestMember(resolver, {
        name: panel.name,
        target: { kind: 'location', locations: [panel] },
      }),
      origin: baseName(panel.template ?? panel.path),
    }));
    return { word, items };
  }
  if (!['context[', 'context.get('].includes(owner + opener)) return undefined;
  const names = [...contextVariablesOf(resolver.workspace, template).keys()];
  return {
    word,
    items: names.map((name) =>
      suggestMember(resolver, { name, target: { kind: 'context', name } }),
    ),
  };
}
