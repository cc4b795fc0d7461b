/** Finds the calls that hand a template's name to Mako or to a framework, computed names included. */
import type { Call } from '../../compiler/python/ast';
import type { FileSpan } from '../../project/python-side';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import { argumentOf, pathReadBy } from '../python/calls';
import { itemsOf } from '../python/collections';
import { inEveryBranch } from '../python/evaluation';
import { inScopeOf, type PythonFile, type ScopedNode } from '../python/file';
import { enter } from '../python/invocation';
import { calledName, dottedNameOf } from '../python/names';
import { patternOf } from '../python/strings';

/** Matches every file that has such a call, or that calls a helper with a usual name. */
export const MAY_LOAD = /render|template/i;

/** A place where a template is asked for. Parts of the name may be `UNKNOWN`. */
export interface TemplateLoad extends FileSpan {
  readonly pattern: string;
}

/** The argument that names the template, if this is a call of Mako's or of a framework's. */
export function loadedName(call: ScopedNode<Call>): ScopedNode | undefined {
  const name = calledName(call);
  const dotted = dottedNameOf(inScopeOf(call, call.node.callee));
  if (/^(view_config|view_defaults|\w+_view_config|add_\w*view|add_panel|panel_config)$/.test(name))
    return argumentOf(call, 'renderer');
  if (/^(get|select)_template$/.test(name)) return argumentOf(call, 'uri', 0);
  if (name === 'Template' && !/^(string|jinja2|django)\./.test(dotted))
    return argumentOf(call, 'filename', 1) ?? pathReadBy(argumentOf(call, 'text', 0));
  if (/^pyramid\.renderers\.|^flask(_|\.ext\.)mako\.render_(template|def)$/.test(dotted))
    return argumentOf(call, 'renderer_name') ?? argumentOf(call, 'template_name', 0);
  if (/^django\..*\.(render|TemplateResponse)$/.test(dotted))
    return argumentOf(call, 'template_name') ?? argumentOf(call, 'template', 1);
  return /^django\..*\.render_to_string$/.test(dotted)
    ? argumentOf(call, 'template_name', 0)
    : undefined;
}

/** The loads of these files. One in a helper that is given the name counts at each of its callers. */
export function loadsIn(files: readonly PythonFile[]): TemplateLoad[] {
  const calls = files.flatMap((file) => file.calls);
  const assigned = files
    .flatMap((file) => file.assignments)
    .flatMap((site) => {
      const { targets, value } = site.node;
      const isNaming = targets.some((target) =>
        /(^|\.)(template(_name)?|override_renderer)$/.test(site.scope.file.written(target)),
      );
      const isLoaded = value?.kind === 'call' && loadedName(inScopeOf(site, value));
      return value && isNaming && !isLoaded ? loadsAt(site, inScopeOf(site, value)) : [];
    });
  return [...assigned, ...calls.flatMap((call) => loadsThrough(call, calls))];
}

function loadsThrough(call: ScopedNode<Call>, calls: readonly ScopedNode<Call>[]): TemplateLoad[] {
  const name = loadedName(call) ?? otherRendererName(call);
  if (!name) return [];
  const own = loadsAt(call, name);
  const { owner, file } = call.scope;
  if (own.every(({ pattern }) => isKnown(pattern)) || owner?.kind !== 'function') return own;
  const callers = calls.filter((each) => calledName(each) === owner.name.text);
  if (callers.length === 0) return own;
  return callers.flatMap((caller) => {
    const scope = enter(caller);
    const isSame = scope?.file.path === file.path && scope.owner?.start === owner.start;
    return loadsAt(caller, isSame ? { node: name.node, scope } : name);
  });
}

/** The first argument of a library's function that we know only by its name, such as `render_mako`. */
function otherRendererName(call: ScopedNode<Call>): ScopedNode | undefined {
  const isRenderer = /^render_(?!unicode|context)|^(mako_)?template$/.test(calledName(call));
  return isRenderer && !enter(call) ? argumentOf(call, 'template', 0) : undefined;
}

function loadsAt({ node, scope }: ScopedNode, name: ScopedNode): TemplateLoad[] {
  return inEveryBranch(() => itemsOf(name).map(patternOf), [UNKNOWN])
    .flat()
    .map((pattern) => ({ ...scope.file.locate(node), pattern }));
}
