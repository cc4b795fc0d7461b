/**
 * Checks the two names of a rename: a template must define the old one, and the new one must be
 * allowed.
 */
import { MAKO_MEMBERS, MAKO_NAMES } from '../../analysis/builtins';
import type { Occurrence } from '../../analysis/names/model';
import { walkPython } from '../../analysis/python-queries';
import { importedNames } from '../../compiler/mako/names/python-names';
import type { BindingTarget, Target } from '../../analysis/target';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import type { SlotFinder } from '../../analysis/usage/slot-finder';
import { isIdentifier, KEYWORDS } from '../../compiler/python/keywords';
import { baseName } from '../../util/paths';
import type { Span } from '../../util/span';
import { RenameRefusal } from './refusal';

const BUILT_IN = 'is built into Mako';

/** Refuses to rename what no template defines, since its definition could not be edited. */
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
      return 'is a context variable, and no view that passes it can be found';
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
  return kind === 'python-import' && !isImportAlias(template, name)
    ? 'is imported from Python. Give it another name with "as"'
    : undefined;
}

/** Whether the name follows the `as` of a Python import. */
function isImportAlias({ tree }: Template, name: Span): boolean {
  let found = false;
  walkPython(tree, (node, base) => {
    found ||=
      node.kind === 'import' && node.names.some(({ alias }) => alias?.start === name.start - base);
  });
  return found;
}

/** Mako's generated code uses these names, and a template's variable would hide them. */
const GENERATED =
  /^(?:runtime|filters|ccall|hasattr|KeyError|NameError|render_body|_import_ns|_template_uri|__M_\w*)$/;

/** `caller` is a Python list, so these attributes win over a def of the same name. */
const ON_CALLER =
  /^(?:append|clear|copy|count|extend|index|insert|pop|remove|reverse|sort|nextcaller)$/;

/** Refuses a new name that Python or Mako does not allow. */
export function checkNewName(
  template: Template,
  family: Pick<Family, 'slots'>,
  name: string,
): void {
  const reason = whyUnfit(template, family, name);
  if (reason) throw new RenameRefusal(`"${name}" ${reason}.`);
}

function whyUnfit(
  { settings }: Template,
  { slots }: Pick<Family, 'slots'>,
  name: string,
): string | undefined {
  if (KEYWORDS.has(name)) return 'is a Python keyword';
  // Python normalises Unicode in names, but Mako looks names up as they are written.
  if (!isIdentifier(name) || name !== name.normalize('NFKC')) return 'is not a valid name';
  if (MAKO_NAMES.has(name) || GENERATED.test(name)) return 'is reserved by Mako';
  if (name === 'str' || settings.defaultFilters.includes(name))
    return 'would hide a filter that Mako applies to every expression';
  if (settings.imports.flatMap(importedNames).includes(name))
    return 'is given to every template by the "imports" setting';
  if (ON_CALLER.test(name) && slots.some(({ kind }) => kind === 'caller'))
    return 'is an attribute of "caller", and would hide a def of that name';
  const isMember = slots.some(({ kind }) => ['member', 'inline', 'caller'].includes(kind));
  return isMember && MAKO_MEMBERS.get('namespace')?.has(name)
    ? 'is an attribute of every Mako namespace, and would hide a member of that name'
    : undefined;
}
