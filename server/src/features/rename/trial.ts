/** Makes a rename on a copy of one template, and sees that nothing but the name has changed. */
import type { Binding, Occurrence, Scope } from '../../analysis/names/model';
import { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import type { Span } from '../../util/span';
import { distinctBy } from '../../util/lists';
import { rangeIn } from '../location';
import { nameOfFile, nameOfPlace, RenameRefusal } from './refusal';

const REWRITTEN = 'Plim rewrites the text around the name, so it cannot be edited safely';

/** `spans` count in the template's tree. */
export function tryRename(
  workspace: Workspace,
  before: Template,
  spans: readonly Span[],
  name: string,
): void {
  const { path } = before;
  const refuse = (at: Span, reason: string): never => {
    throw new RenameRefusal(
      `At ${nameOfPlace(workspace, { path, range: rangeIn(before, at) })}, ${reason}.`,
    );
  };
  const inSource = spans.map((span) => before.toSourceExactly(span) ?? refuse(span, REWRITTEN));
  const source = { ...before.source, text: replaced(before.text, inSource, name) };
  const after = new Template(path, before.language, source, before.settings);
  if (spans[0] && after.tree.text !== replaced(before.tree.text, spans, name))
    refuse(spans[0], REWRITTEN);

  const [old, renamed] = [meaningsIn(before), meaningsIn(after)];
  const changed = before.names.occurrences.find((_, index) => old[index] !== renamed[index]);
  if (changed) {
    const isRenamed = spans.some(({ start }) => start === changed.start);
    refuse(
      changed,
      isRenamed
        ? `"${name}" already means something else`
        : `"${changed.text}" would change its meaning`,
    );
  }
  const diagnostic = newDiagnostic(before, after, name);
  if (diagnostic)
    throw new RenameRefusal(`That would break ${nameOfFile(workspace, path)}. ${diagnostic}`);
}

function replaced(text: string, spans: readonly Span[], name: string): string {
  const ordered = distinctBy(spans, ({ start }) => start).sort((a, b) => a.start - b.start);
  const kept = ordered.map(({ start }, index) => text.slice(ordered[index - 1]?.end ?? 0, start));
  return [...kept, text.slice(ordered.at(-1)?.end)].join(name);
}

/** What each occurrence is, in terms that a sound rename does not change. */
function meaningsIn({ names }: Template): string[] {
  const numbers = new Map<Binding | undefined, number>(
    names.bindings.map((each, at) => [each, at]),
  );
  return names.occurrences.map((occurrence) =>
    occurrence.role === 'name' ? `name ${numbers.get(occurrence.binding) ?? ''}` : occurrence.role,
  );
}

function newDiagnostic(before: Template, after: Template, name: string): string | undefined {
  if (after.diagnostics.length > before.diagnostics.length) return after.diagnostics[0]?.message;
  if (name === 'body' && after.names.occurrences.some(isHiddenByBody))
    return 'Inside a call with content, "body" is the function that prints the content.';
  if (isHiddenByComprehension(after, name))
    return `Mako would take the comprehension's "${name}" for the one outside it.`;
  const def = /^render_(.+)/.exec(name)?.[1];
  const isTaken = def !== undefined && after.names.exports.has(def);
  return isTaken ? `Mako names the function of a def "${name}".` : undefined;
}

function isHiddenByBody(occurrence: Occurrence): boolean {
  if (occurrence.role !== 'name' || occurrence.text !== 'body' || !occurrence.binding) return false;
  let scope: Scope | undefined = occurrence.scope;
  while (scope && scope !== occurrence.binding.scope && scope.kind !== 'call') scope = scope.parent;
  return scope?.kind === 'call' && scope !== occurrence.binding.scope;
}

/** Mako counts a comprehension's variable as assigned in the whole def, and fetches no other. */
function isHiddenByComprehension({ names }: Template, name: string): boolean {
  const around = (scope: Scope): Scope =>
    scope.kind === 'comprehension' && scope.parent ? around(scope.parent) : scope;
  const variables = names.bindings.filter(
    (each) => each.name.text === name && each.scope.kind === 'comprehension',
  );
  const homes = new Set(variables.map(({ scope }) => around(scope)));
  return names.occurrences.some((each) => {
    if (each.role !== 'name' || each.text !== name || !homes.has(around(each.scope))) return false;
    return (
      !each.binding || each.throughContext === true || each.binding.scope === names.declarations
    );
  });
}
