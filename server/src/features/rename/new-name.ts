import { MAKO_MEMBERS, MAKO_NAMES } from '../../analysis/builtins';
import { importedNames } from '../../analysis/resolver';
import type { Template } from '../../analysis/template';
import type { Family } from '../../analysis/usage/family';
import { isIdentifier, KEYWORDS } from '../../compiler/python/keywords';
import { RenameRefusal } from './refusal';

/** The module that Mako generates calls these from the same functions that hold a template's names. */
const GENERATED =
  /^(?:runtime|filters|ccall|hasattr|KeyError|NameError|render_body|_import_ns|_template_uri|__M_\w*)$/;

/** `caller` is a list of the callers, which hands on only the members that it lacks. */
const ON_CALLER =
  /^(?:append|clear|copy|count|extend|index|insert|pop|remove|reverse|sort|nextcaller)$/;

/** Refuses a name that is wrong wherever it stands. */
export function checkNewName(template: Template, family: Family, name: string): void {
  const reason = whyUnfit(template, family, name);
  if (reason) throw new RenameRefusal(`"${name}" ${reason}.`);
}

function whyUnfit({ settings }: Template, { slots }: Family, name: string): string | undefined {
  if (KEYWORDS.has(name)) return 'is a Python keyword';
  // Python reads some letters as others, but Mako looks names up as they are written.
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
