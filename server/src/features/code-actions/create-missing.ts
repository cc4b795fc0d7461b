/** Quick fixes that create a template or a def that is used but does not exist. */
import type { CallSite } from '../../analysis/names/model';
import type { Template } from '../../analysis/template';
import type { Workspace } from '../../analysis/workspace';
import { KEYWORDS } from '../../compiler/python/keywords';
import { lineBreakOf } from '../../lint/fixes/apply';
import type { LintDiagnostic, Missing } from '../../lint/rule';
import { baseName, isInside, joinPath, parentOf, relativePath } from '../../util/paths';
import { isInstalled } from '../rename/edits';
import type { Action } from './action';
import { appendMakoDef, appendPlimDef } from './action';

export function createMissing(
  workspace: Workspace,
  template: Template,
  diagnostic: LintDiagnostic,
): Action[] {
  const { missing } = diagnostic;
  if (!missing) return [];
  const action =
    missing.kind === 'def'
      ? createDef(workspace, template, missing)
      : createTemplate(workspace, template, missing.reference);
  return action && !isInstalled(action.path) ? [{ ...action, diagnostic }] : [];
}

function createTemplate(
  { project }: Workspace,
  template: Template,
  reference: string,
): Action | undefined {
  const { directories } = template.settings;
  const root = directories.find((each) => isInside(each, template.path)) ?? directories[0];
  if (root === undefined || /[:\\]|\/$/.test(reference)) return undefined;
  const path = joinPath(reference.startsWith('/') ? root : parentOf(template.path), reference);
  if (!directories.some((each) => isInside(each, path)) || project.files.kindOf(path))
    return undefined;
  const title = `Create ${relativePath(root, path)}`;
  return { title, kind: 'quickfix', path, edits: [], createsFile: true };
}

function createDef(
  workspace: Workspace,
  caller: Template,
  { path, name, at }: Extract<Missing, { kind: 'def' }>,
): Action | undefined {
  const target = workspace.template(path);
  if (!target || target.diagnostics.length > 0 || !/^\w+$/.test(name)) return undefined;
  const call = caller.names.calls.find(
    ({ callee }) => callee && callee.base + callee.node.end === at + name.length,
  );
  const signature = `${name}(${call ? parametersFor(call).join(', ') : ''})`;
  const body = call?.tag && call.tag.children.length > 0 ? ['${caller.body()}'] : [];
  const lineBreak = lineBreakOf(target.text);
  const edit = target.plim
    ? appendPlimDef(target, signature, body)
    : appendMakoDef(
        target,
        signature,
        ['', ...body.map((line) => `  ${line}`), ''].join(lineBreak),
      );
  const title = `Create the def ${signature} in ${baseName(path)}`;
  return { title, kind: 'quickfix', path, edits: [edit] };
}

/** Names each parameter after the argument's keyword, or else after the variable or member passed. */
function parametersFor(call: CallSite): string[] {
  const keywords = call.arguments.flatMap(({ keyword }) => keyword?.text ?? []);
  const taken = new Set([...keywords, 'context', 'loop', 'self', 'caller', 'args', 'kwargs']);
  const positional = call.arguments
    .filter(({ keyword, unpack }) => !keyword && !unpack)
    .map(({ value }, index) => {
      const node = value?.node;
      const word =
        node?.kind === 'attribute' ? node.member : node?.kind === 'name' ? node : undefined;
      const name =
        word && !taken.has(word.text) && !KEYWORDS.has(word.text) ? word.text : `value${index + 1}`;
      taken.add(name);
      return name;
    });
  const rest = (unpack: string, name: string) =>
    call.arguments.some((each) => each.unpack === unpack) ? [unpack + name] : [];
  return [...positional, ...rest('*', 'args'), ...keywords, ...rest('**', 'kwargs')];
}
