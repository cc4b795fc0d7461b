/** The call hierarchy of defs and blocks, across templates. */
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { Binding, Scope } from '../../analysis/names/model';
import { Resolver } from '../../analysis/resolver';
import type { Target } from '../../analysis/target';
import type { Template } from '../../analysis/template';
import type { Search } from '../../analysis/usage/search';
import { kinOf } from '../../analysis/usage/slot';
import type { Workspace } from '../../analysis/workspace';
import type { Project } from '../../project/project';
import type { Range } from '../../util/line-index';
import { groupBy } from '../../util/lists';
import { remember } from '../../util/memo';
import { baseName } from '../../util/paths';
import { shift, span, type Span } from '../../util/span';
import { oncePerFile } from '../linked-files';
import { occurrenceUnder, rangeIn, TOP, type FileRange } from '../location';
import { symbolOf } from '../structure/outline';

/** A def or a named block, or else a template's body, whose kind is `File`. */
export interface Callable extends Omit<DocumentSymbol, 'children'> {
  readonly path: string;
}

/** A caller or callee, and where the calls are written. */
export interface Calls {
  readonly callable: Callable;
  readonly ranges: Range[];
}

export function findCallables(
  workspace: Workspace,
  template: Template,
  offset: number,
): Callable[] {
  const occurrence = occurrenceUnder(template, offset);
  if (!occurrence) return [];
  const resolver = new Resolver(workspace, template);
  const call = template.callOn(occurrence);
  return (call ? resolver.calleesOf(call) : resolver.resolve(occurrence)).flatMap(callableOf);
}

export async function findIncomingCalls(
  search: Search,
  template: Template,
  item: Callable,
): Promise<Calls[]> {
  const binding = bindingOf(template, item);
  const slots = binding ? search.finderFor(template).ofBinding(binding) : [];
  const family = await search.familyOf(slots);
  const isKin = kinOf(slots);
  // A call through `self` may run any override above or below it; any other runs just one def.
  const calls = family.mentions.filter(
    (mention) =>
      mention.use === 'call' &&
      mention.slots.some(
        (slot) => !slot.ancestry || (mention.isVirtual ? isKin(slot) : slot.path === template.path),
      ),
  );
  const byFile = groupBy(calls, ({ path }) => path);
  const found = new CallList(search.workspace.project);
  await search.eachTemplate(byFile.keys(), undefined, (caller) => {
    for (const { span: at } of byFile.get(caller.path) ?? []) {
      const scope = caller.names.occurrenceAt(at.start)?.scope;
      const around = callableAround(caller, scope);
      found.add(
        around
          ? callableOf({ kind: 'binding', template: caller, binding: around })
          : [bodyOf(caller)],
        caller,
        at,
      );
    }
  });
  return found.all();
}

export function findOutgoingCalls(
  workspace: Workspace,
  template: Template,
  item: Callable,
): Calls[] {
  const own = bindingOf(template, item);
  if (!own && item.kind !== SymbolKind.File) return [];
  const resolver = new Resolver(workspace, template);
  const found = new CallList(workspace.project);
  for (const call of template.names.calls) {
    if (!call.callee || callableAround(template, call.scope) !== own) continue;
    const { node, base } = call.callee;
    const word = node.kind === 'attribute' ? node.member : node;
    found.add(resolver.calleesOf(call).flatMap(callableOf), template, shift(word, base));
  }
  return found.all();
}

class CallList {
  private readonly calls = new Map<string, { callable: Callable; places: FileRange[] }>();

  constructor(private readonly project: Project) {}

  add(callables: readonly Callable[], template: Template, at: Span): void {
    for (const callable of callables) {
      const key = JSON.stringify([this.project.realPath(callable.path), callable.selectionRange]);
      const { places } = remember(this.calls, key, () => ({ callable, places: [] }));
      places.push({ path: template.path, range: rangeIn(template, at) });
    }
  }

  all(): Calls[] {
    return [...this.calls.values()].map(({ callable, places }) => ({
      callable,
      ranges: oncePerFile(this.project, places).map(({ range }) => range),
    }));
  }
}

function callableOf(target: Target): Callable[] {
  if (target.kind !== 'binding' || !isCallable(target.binding)) return [];
  const { path } = target.template;
  const symbol = symbolOf(target.template, target.binding);
  return symbol ? [{ ...symbol, detail: baseName(path), path }] : [];
}

function bodyOf({ path, text, lines }: Template): Callable {
  const range = lines.rangeOf(span(0, text.length));
  return { name: baseName(path), kind: SymbolKind.File, path, range, selectionRange: TOP };
}

function isCallable({ kind }: Binding): boolean {
  return kind === 'def' || kind === 'block';
}

function callableAround(template: Template, scope: Scope | undefined): Binding | undefined {
  if (!scope) return undefined;
  const binding = scope.tag && template.names.bindingOf.get(scope.tag);
  return binding && isCallable(binding) ? binding : callableAround(template, scope.parent);
}

/** The client's item may be some edits old, so this takes the nearest def or block of its name. */
function bindingOf(
  template: Template,
  { name, kind, selectionRange }: Callable,
): Binding | undefined {
  if (kind === SymbolKind.File) return undefined;
  const offset = template.lines.offsetAt(selectionRange.start);
  const distance = (each: Binding): number => Math.abs(template.toSource(each.name).start - offset);
  return [...template.names.bindingOf.values()]
    .filter((each) => isCallable(each) && each.name.text === name)
    .sort((a, b) => distance(a) - distance(b))[0];
}
