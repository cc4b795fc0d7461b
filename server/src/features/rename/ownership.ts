import { MAKO_NAMES } from '../../analysis/builtins';
import type { Occurrence } from '../../analysis/names/model';
import type { BindingTarget, Target } from '../../analysis/target';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import { baseName } from '../../util/paths';
import { RenameRefusal } from './refusal';

const BUILT_IN = 'is built into Mako';

/** Refuses a name that no template defines, since its definition would not follow. */
export function checkOwnership(finder: SlotFinder, occurrence: Occurrence): void {
  const { role, text } = occurrence;
  if (role === 'file' || role === 'template-name')
    throw new RenameRefusal('Rename or move the file itself, and every "file=" will follow.');
  const reason = whyNotOurs(finder, occurrence);
  if (reason) throw new RenameRefusal(`"${text}" ${reason}.`);
}

function whyNotOurs(finder: SlotFinder, occurrence: Occurrence): string | undefined {
  const { role, text } = occurrence;
  const slots = finder.ofOccurrence(occurrence);
  if (role === 'member' && text === 'body') return BUILT_IN;
  if (role === 'context-key' && slots[0]?.kind !== 'context')
    return MAKO_NAMES.has(text) ? BUILT_IN : undefined;
  // Only the search can tell whether a descendant or a caller defines these.
  if (role !== 'name' && slots.some(({ ancestry, owner }) => ancestry ?? owner)) return undefined;
  const [target] = finder.resolver.resolve(occurrence);
  return target ? whyForeign(target) : 'is not defined in any template that can be found';
}

function whyForeign(target: Target): string | undefined {
  switch (target.kind) {
    case 'binding':
      return whyForeignBinding(target);
    case 'context':
      return 'is a context variable. Rename it in the Python code that passes it';
    case 'python':
      return `is defined in ${baseName(target.module.path)}. Rename it there`;
    case 'location':
      return 'is defined in Python code. Rename it there';
    case 'python-builtin':
      return 'is built into Python';
    case 'configured-import':
      return 'comes from the "imports" setting';
    default:
      return BUILT_IN;
  }
}

function whyForeignBinding({ template, binding }: BindingTarget): string | undefined {
  const { kind, name, scope } = binding;
  if (kind === 'imported-def') return 'is imported, and its definition cannot be found';
  if (scope.kind === 'class') return 'is a member of a Python class, whose uses cannot be traced';
  const isAlias = /\bas\s+$/.test(
    template.tree.text.slice(Math.max(0, name.start - 40), name.start),
  );
  return kind === 'python-import' && !isAlias
    ? 'is imported from Python. Give it another name with "as"'
    : undefined;
}
