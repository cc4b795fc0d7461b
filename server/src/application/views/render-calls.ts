/** Finds the places where Python code names a template, and the variables that each passes. */
import type { Argument, Assignment, Call, PythonNode } from '../../compiler/python/ast';
import { encloses } from '../../util/span';
import { isKnown, UNKNOWN } from '../../util/string-pattern';
import type { PassedVariable, RenderCall, TemplateName } from '../frameworks/framework';
import {
  argumentOf,
  definitionOf,
  isCall,
  pathReadBy,
  positionalsOf,
  receiverOf,
} from '../python/calls';
import {
  argumentEntries,
  entriesOf,
  itemsOf,
  returnedEntries,
  type DictEntry,
} from '../python/collections';
import {
  inScopeOf,
  locationOf,
  type PythonFile,
  type PythonScope,
  type ScopedNode,
} from '../python/file';
import { calledName, follow, memberOf } from '../python/names';
import { patternOf, stringOf } from '../python/strings';

// Frameworks and projects' own helpers name templates in the same few ways, so these patterns go by
// the shape of the code. Callers drop the names that lead to no template.

const NAMING_KEYWORDS = ['renderer', 'template', 'template_name', 'renderer_name', 'uri'];
const NAMES_BY_POSITION = /render|template|^(expose|(mako_)?view|add_layout|add_panel)$/i;
const USES_TEMPLATE = /\b(get_template|render\w*)\(/;
const LOADS = /^(get_template|select_template|Template)$/;
const RENDERS = /^render(_unicode|_context)?$/;
const FILE_NAME = /^[^\n<]*\.[a-z]\w*$/i;
const NAMING_VARIABLE = /template|renderer/i;

/** Every place where a Python file names a template. */
export function renderCallsIn(file: PythonFile): RenderCall[] {
  const decorated = new Map<PythonNode, ScopedNode>(
    file.definitions.flatMap((site) => site.node.decorators.map((node) => [node, site] as const)),
  );
  return [
    ...file.calls.flatMap((call) => callRenderCalls(call, decorated.get(call.node))),
    ...file.assignments.flatMap(assignedRenderCalls),
  ];
}

/** The template that an expression names, if it ends like a file's name. */
export function templateName(site: ScopedNode | undefined): TemplateName | undefined {
  const pattern = patternOf(site);
  // The end of a path is enough to find the file by.
  const reference = pattern.startsWith(`${UNKNOWN}/`) ? pattern.slice(2) : pattern;
  const isName = isKnown(reference) && FILE_NAME.test(reference);
  return site && isName ? { reference, ...locationOf(site) } : undefined;
}

function callRenderCalls(call: ScopedNode<Call>, decorated: ScopedNode | undefined): RenderCall[] {
  const callee = calledName(call);
  const keywords = callee === 'Template' ? ['filename'] : NAMING_KEYWORDS;
  const named = call.node.arguments
    .filter(({ keyword }) => keyword && keywords.includes(keyword.text))
    .map(({ value }) => inScopeOf(call, value));
  const takesName = NAMES_BY_POSITION.test(callee) || callsOwnRenderer(call);
  const leading = takesName ? positionalsOf(call).slice(0, 4) : [];
  const isRegistration = /^add_\w*(view|panel|layout)$/.test(callee);
  // A registration starts with the dotted name of a function, which looks like a file's name too.
  const read = callee === 'Template' ? pathReadBy(argumentOf(call, 'text', 0)) : undefined;
  if (read) named.push(read);
  const given = [...named, ...leading.slice(isRegistration ? 1 : 0)].find((argument) =>
    itemsOf(argument).some(templateName),
  );
  if (!given) return [];

  const variables = () => {
    if (decorated) return decoratedVariables(call, decorated);
    if (isRegistration) {
      const view = argumentOf(call, 'view', 0) ?? argumentOf(call, 'panel');
      return returnedVariables(definitionOf(view), stringOf(argumentOf(call, 'attr')));
    }
    return LOADS.test(callee) ? laterVariables(call) : passedVariables(call, given);
  };
  const receiver = LOADS.test(callee) ? receiverOf(call) : undefined;
  const lookup = receiver && locationOf(follow(receiver));
  return renderCallsOf(given, variables).map((renderCall) => ({ ...renderCall, lookup }));
}

/** `serve('page.html')`, where the project's own `serve` loads or renders a template. */
function callsOwnRenderer(call: ScopedNode<Call>): boolean {
  const namesFile = ({ value }: Argument) => value.kind === 'string' && FILE_NAME.test(value.value);
  if (!call.node.arguments.some(namesFile)) return false;
  const { node, scope } = follow(inScopeOf(call, call.node.callee));
  return node.kind === 'function' && USES_TEMPLATE.test(scope.file.written(node));
}

function assignedRenderCalls(site: ScopedNode<Assignment>): RenderCall[] {
  const { node, scope } = site;
  const isNaming = node.targets.some((target) => NAMING_VARIABLE.test(scope.file.written(target)));
  if (!node.value || !isNaming) return [];
  const view = scope.owner?.kind === 'class' ? scope : undefined;
  return renderCallsOf(inScopeOf(site, node.value), () => (view ? classVariables(view) : []));
}

/** A render call for each name in `given`, since Django takes a list of names. */
function renderCallsOf(given: ScopedNode, variables: () => PassedVariable[]): RenderCall[] {
  return itemsOf(given).flatMap((item) => {
    const template = templateName(item);
    return template ? { template, isWrittenOut: item.node.kind === 'string', variables } : [];
  });
}

function decoratedVariables(
  decorator: ScopedNode<Call>,
  { node, scope }: ScopedNode,
): PassedVariable[] {
  const body = scope.file.bodyOf(node);
  if (calledName(decorator) !== 'view_defaults') {
    return returnedVariables({ node, scope }, stringOf(argumentOf(decorator, 'attr')));
  }
  const takesDefault = (decoration: ScopedNode) =>
    isCall(decoration) &&
    calledName(decoration) === 'view_config' &&
    !argumentOf(decoration, 'renderer');
  return scope.file.definitions
    .filter((method) => method.scope === body)
    .filter((method) =>
      method.node.decorators.some((each) => takesDefault(inScopeOf(method, each))),
    )
    .flatMap((method) => returnedVariables(method));
}

/** The variables of the later `.render(…)` calls on the template that `load` returns. */
function laterVariables(load: ScopedNode<Call>): PassedVariable[] {
  return load.scope.file.calls
    .filter((call) => RENDERS.test(calledName(call)))
    .filter((call) => follow(receiverOf(call) ?? call).node === load.node)
    .flatMap(renderVariables);
}

const CONTEXT_METHODS = ['get_context', 'get_context_data'];
/**
 * Keywords that are options of a framework's `render`, though to `render_template` they would be
 * variables.
 */
const OWN_KEYWORDS =
  /^(request|response|package|renderer_name|template(_name)?|content_type|status|using|def_name|subdir|charset)$/;
const CONTEXT_KEYWORDS = /^(context|value|dictionary|extra_context|extra_vars)$/;
const TAKES_DICTIONARY = /^(render|render_to_\w+|(Simple)?TemplateResponse|as_view)$/;

/** What a view function, or a view class's method, returns. */
function returnedVariables(view: ScopedNode | undefined, method = '__call__'): PassedVariable[] {
  const body = view?.node.kind === 'class' ? view.scope.file.bodyOf(view.node) : undefined;
  return variables(returnedEntries(body ? memberOf(body, method)?.value : view));
}

/** What a class-based view's `get_context_data`, or a page's `get_context`, returns, and `extra_context`. */
export function classVariables(body: PythonScope): PassedVariable[] {
  const extra = memberOf(body, 'extra_context')?.value;
  return [
    ...CONTEXT_METHODS.flatMap((name) => returnedVariables(memberOf(body, name)?.value)),
    ...variables(extra ? [...entriesOf(extra)] : []),
  ];
}

/**
 * The variables that a call such as `render('page.mako', title=…)` passes. `name` is the template's
 * argument.
 */
function passedVariables(call: ScopedNode<Call>, name: ScopedNode): PassedVariable[] {
  const others = call.node.arguments.filter((argument) => !encloses(argument, name.node));
  if (!TAKES_DICTIONARY.test(calledName(call))) return variables(argumentEntries(call, others));
  const given = others
    .filter(({ keyword }) => !OWN_KEYWORDS.test(keyword?.text ?? ''))
    .map((each) =>
      CONTEXT_KEYWORDS.test(each.keyword?.text ?? '') ? { ...each, keyword: undefined } : each,
    );
  return variables(argumentEntries(call, given));
}

/** What `template.render(…)` passes. */
function renderVariables(call: ScopedNode<Call>): PassedVariable[] {
  return variables(argumentEntries(call, call.node.arguments));
}

function variables(entries: readonly [string, DictEntry][]): PassedVariable[] {
  return entries.map(([name, { key, value }]) => ({
    name,
    ...key,
    value: value.scope.file.locate(value.node),
  }));
}
