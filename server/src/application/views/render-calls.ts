/** Finds the places where Python code names a template, and the variables that each passes. */
import type { Argument, Assignment, Call, PythonNode } from '../../compiler/python/ast';
import { once } from '../../util/memo';
import { baseName } from '../../util/paths';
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
import { itemsOf } from '../python/collections';
import { withinBudget } from '../python/evaluation';
import {
  inScopeOf,
  locationOf,
  type PythonFile,
  type PythonScope,
  type ScopedNode,
} from '../python/file';
import { callsIn, enter, withArguments } from '../python/invocation';
import { bindingOf, calledName, follow, lineageOf, memberOf } from '../python/names';
import { patternOf, stringOf } from '../python/strings';
import {
  argumentContext,
  contextOf,
  incomplete,
  isWrapped,
  returnedContext,
  united,
  UNKNOWN_CONTEXT,
  type ViewContext,
} from './context';
import { loadedName } from './loads';

// Frameworks and projects' own helpers name templates in the same few ways, so these patterns go by
// the shape of the code. Callers drop the names that lead to no template.

const NAMING_KEYWORDS = ['renderer', 'template', 'template_name', 'renderer_name', 'uri'];
const NAMES_BY_POSITION = /render|template|^(expose|(mako_)?view|add_layout|add_panel)$/i;
const USES_TEMPLATE = /\b(get_template|render\w*)\(/;
const LOADS = /^(get_template|select_template|Template)$/;
const RENDERS = /^render(_unicode|_context)?$/;
const FILE_NAME = /^[^\n<]*\.[a-z]\w*$/i;
const NAMING_VARIABLE = /template|renderer/i;

/** How many of the project's helpers a name is followed through. */
const MAX_HELPER_DEPTH = 3;
/** Decorators that register or protect a view, and leave what it returns as it is. */
const VIEW_DECORATOR = /^(route|get|post|login_required|permission_required)$/;

/** A render call that is written in the code, and not implied by a framework's conventions. */
export interface WrittenRenderCall extends RenderCall {
  readonly context: () => ViewContext;
  /** The name has a computed folder, so it stands for every template whose path ends like it. */
  readonly isInAnyFolder?: boolean;
  /** The call of Mako's or a framework's that gets this very name, and fails if there is no such file. */
  readonly loader?: () => ScopedNode<Call> | undefined;
}

/** Every place where a Python file names a template. */
export function renderCallsIn(file: PythonFile): WrittenRenderCall[] {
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

function callRenderCalls(
  call: ScopedNode<Call>,
  decorated?: ScopedNode,
  depth = 0,
): WrittenRenderCall[] {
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
    alternativesOf(argument, depth).some((item) => nameOf(item, depth)),
  );
  if (!given) {
    // The project's own helper may complete a name such as 'home'.
    const first = /render/.test(callee) && leading.find((each) => textOf(each) !== '');
    if (!first) return [];
    return helperRenderCalls(call, depth).map((inner) => ({
      ...inner,
      template: { ...inner.template, ...locationOf(first) },
      isWrittenOut: false,
    }));
  }

  const inHelper = once(() => helperRenderCalls(call, depth));
  const isDirect = () => loadedName(call)?.node === given.node && !enter(call);
  const context = once((): ViewContext => {
    if (inHelper().length > 0) {
      const found = united(inHelper().map((inner) => inner.context()));
      return found.isComplete ? found : united([found, passedContext(call, given)]);
    }
    const found = ownContext(call, given, decorated, isRegistration);
    return isDirect() ? found : incomplete(found);
  });
  const loader = () => {
    if (itemsOf(given).length > 1) return undefined;
    if (isDirect()) return call;
    const [only, ...others] = inHelper();
    const keepsName = only && baseName(only.template.reference) === baseName(patternOf(given));
    return keepsName && others.length === 0 && !only.isInAnyFolder ? only.loader?.() : undefined;
  };
  const receiver = LOADS.test(callee) ? receiverOf(call) : undefined;
  const lookup = receiver && locationOf(follow(receiver));
  return renderCallsOf(given, context, depth).map((each) => ({ ...each, lookup, loader }));
}

function ownContext(
  call: ScopedNode<Call>,
  name: ScopedNode,
  decorated: ScopedNode | undefined,
  isRegistration: boolean,
): ViewContext {
  if (decorated) return decoratedContext(call, decorated);
  if (!isRegistration)
    return LOADS.test(calledName(call)) ? laterContext(call) : passedContext(call, name);
  const view = argumentOf(call, 'view', 0) ?? argumentOf(call, 'panel');
  return viewContext(definitionOf(view), stringOf(argumentOf(call, 'attr')));
}

/** The render calls inside one of the project's own functions that take their name from this call. */
function helperRenderCalls(call: ScopedNode<Call>, depth: number): WrittenRenderCall[] {
  const body = depth < MAX_HELPER_DEPTH ? enter(call) : undefined;
  const original = body?.owner && body.file.bodyOf(body.owner);
  if (!body || !original) return [];
  return callsIn(body).flatMap((inner) => {
    const all = callRenderCalls(inner, undefined, depth + 1);
    if (all.length === 0) return [];
    const fixed = callRenderCalls({ ...inner, scope: original }, undefined, depth + 1).map(
      ({ template }) => template.reference,
    );
    const found = all.filter(({ template }) => !fixed.includes(template.reference));
    return isWrapped(body)
      ? found.map((each) => ({ ...each, context: () => incomplete(each.context()) }))
      : found;
  });
}

/** The text of a string, also where a helper's parameter holds it. Otherwise empty. */
function textOf(site: ScopedNode): string {
  const { node, scope } = site;
  const isInHelper = scope.owner && scope.file.bodyOf(scope.owner) !== scope;
  const value = isInHelper && node.kind === 'name' ? follow(site).node : node;
  return value.kind === 'string' ? value.value : '';
}

/** The names that an argument may hold. A helper may pick one from a list that another function makes. */
function alternativesOf(site: ScopedNode, depth: number): ScopedNode[] {
  if (depth === 0) return itemsOf(site);
  return withinBudget([site], () => {
    const value = (site.node.kind === 'name' ? bindingOf(site)?.value : undefined) ?? site;
    if (value.node.kind === 'subscript' && value.node.indices[0]?.kind === 'constant')
      return alternativesOf(inScopeOf(value, value.node.object), depth);
    const body = isCall(value) ? enter(value) : undefined;
    if (!body) return itemsOf(site);
    return body.returns.flatMap((node) => alternativesOf({ node, scope: body }, depth));
  });
}

/** Like `templateName`, but inside a helper any of the name's folders may be computed. */
function nameOf(site: ScopedNode, depth: number): TemplateName | undefined {
  if (depth === 0) return templateName(site);
  const pattern = patternOf(site);
  const start = isKnown(pattern) ? 0 : pattern.indexOf('/', pattern.lastIndexOf(UNKNOWN));
  const reference = start < 0 ? '' : pattern.slice(start);
  return FILE_NAME.test(reference) ? { reference, ...locationOf(site) } : undefined;
}

/** `serve('page.html')`, where the project's own `serve` loads or renders a template. */
function callsOwnRenderer(call: ScopedNode<Call>): boolean {
  const namesFile = ({ value }: Argument) => FILE_NAME.test(textOf(inScopeOf(call, value)));
  if (!call.node.arguments.some(namesFile)) return false;
  const { node, scope } = follow(inScopeOf(call, call.node.callee));
  return node.kind === 'function' && USES_TEMPLATE.test(scope.file.written(node));
}

function assignedRenderCalls(site: ScopedNode<Assignment>): WrittenRenderCall[] {
  const { node, scope } = site;
  const isNaming = node.targets.some((target) => NAMING_VARIABLE.test(scope.file.written(target)));
  if (!node.value || !isNaming) return [];
  const view = scope.owner?.kind === 'class' ? scope : undefined;
  return renderCallsOf(
    inScopeOf(site, node.value),
    once(() =>
      view ? united([classContext(view), ...methodContexts(view, site)]) : UNKNOWN_CONTEXT,
    ),
  );
}

/** What a class's own and inherited methods pass where they render `self.template`. */
function methodContexts(view: PythonScope, assignment: ScopedNode<Assignment>): ViewContext[] {
  const attributes = assignment.node.targets.map((target) => `self.${view.file.written(target)}`);
  return lineageOf(view)
    .flatMap((owner) => owner.file.definitions.filter(({ scope }) => scope === owner))
    .flatMap(({ node, scope: { file } }) => {
      const body = file.bodyOf(node);
      const isUser = attributes.some((each) => file.written(node).includes(each));
      return body && isUser ? callsIn(withArguments(body, new Map(), view)) : [];
    })
    .filter(({ node, scope }) =>
      node.arguments.some(({ value }) => attributes.includes(scope.file.written(value))),
    )
    .flatMap((call) => callRenderCalls(call))
    .map(({ context }) => context());
}

/** A render call for each name in `given`, since Django takes a list of names. */
function renderCallsOf(
  given: ScopedNode,
  context: () => ViewContext,
  depth = 0,
): WrittenRenderCall[] {
  return alternativesOf(given, depth).flatMap((item) => {
    const template = nameOf(item, depth);
    if (!template) return [];
    return {
      template,
      isWrittenOut: item.node.kind === 'string',
      isInAnyFolder: depth > 0 && !isKnown(patternOf(item)),
      context,
      variables: () => variablesOf(context()),
    };
  });
}

function decoratedContext(decorator: ScopedNode<Call>, { node, scope }: ScopedNode): ViewContext {
  const body = scope.file.bodyOf(node);
  if (calledName(decorator) !== 'view_defaults') {
    return viewContext({ node, scope }, stringOf(argumentOf(decorator, 'attr')));
  }
  const takesDefault = (decoration: ScopedNode) =>
    isCall(decoration) &&
    calledName(decoration) === 'view_config' &&
    !argumentOf(decoration, 'renderer');
  const methods = scope.file.definitions
    .filter((method) => method.scope === body)
    .filter((method) =>
      method.node.decorators.some((each) => takesDefault(inScopeOf(method, each))),
    );
  // Subclasses inherit the defaults, and may have further views.
  return incomplete(united(methods.map((method) => viewContext(method))));
}

/** The variables of the later `.render(…)` calls on the template that `load` returns. */
function laterContext(load: ScopedNode<Call>): ViewContext {
  const { file, owner } = load.scope;
  const renders = file.calls
    .map((call) => (call.scope.owner === owner ? inScopeOf(load, call.node) : call))
    .filter((call) => RENDERS.test(calledName(call)))
    .filter((call) => follow(receiverOf(call) ?? call).node === load.node);
  const found = united(renders.map((call) => argumentContext(call, call.node.arguments)));
  // A template that a module or an object keeps may be rendered from other files too.
  const isKept = (call: ScopedNode<Call>) => {
    const receiver = receiverOf(call)?.node;
    return (
      receiver !== load.node &&
      (owner?.kind !== 'function' || call.scope.owner !== owner || receiver?.kind !== 'name')
    );
  };
  return renders.length === 0 || renders.some(isKept) ? incomplete(found) : found;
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
function viewContext(view: ScopedNode | undefined, method = '__call__'): ViewContext {
  const owner = view?.node.kind === 'class' ? view.scope.file.bodyOf(view.node) : undefined;
  const definition = owner ? memberOf(owner, method)?.value : view;
  const body = definition?.scope.file.bodyOf(definition.node);
  if (!definition || !body) return UNKNOWN_CONTEXT;
  const found = returnedContext(owner ? withArguments(body, new Map(), owner) : body);
  const keepsResult = (node: PythonNode): boolean => {
    const site = inScopeOf(definition, node);
    if (!isCall(site)) return VIEW_DECORATOR.test(body.file.written(node));
    const isRendered = templateName(loadedName(site)) && !argumentOf(site, 'decorator');
    return Boolean(isRendered) || VIEW_DECORATOR.test(calledName(site));
  };
  return body.owner?.decorators.every(keepsResult) ? found : incomplete(found);
}

/** What a class-based view's `get_context_data`, or a page's `get_context`, returns, and `extra_context`. */
export function classVariables(body: PythonScope): PassedVariable[] {
  return variablesOf(classContext(body));
}

function classContext(body: PythonScope): ViewContext {
  const extra = memberOf(body, 'extra_context')?.value;
  const view = body.owner && body.parent && { node: body.owner, scope: body.parent };
  const returned = CONTEXT_METHODS.map((name) => viewContext(view, name));
  return incomplete(united([...returned, ...(extra ? [contextOf(extra)] : [])]));
}

/**
 * The variables that a call such as `render('page.mako', title=…)` passes. `name` is the template's
 * argument.
 */
function passedContext(call: ScopedNode<Call>, name: ScopedNode): ViewContext {
  const isRequest = ({ value }: Argument) => /\breq(uest)?$/.test(call.scope.file.written(value));
  const others = call.node.arguments.filter(
    (argument) =>
      !encloses(argument, name.node) &&
      (argument.keyword ?? argument.unpack ?? !isRequest(argument)),
  );
  if (!TAKES_DICTIONARY.test(calledName(call))) return argumentContext(call, others);
  const given = others
    .filter(({ keyword }) => !OWN_KEYWORDS.test(keyword?.text ?? ''))
    .map((each) =>
      CONTEXT_KEYWORDS.test(each.keyword?.text ?? '') ? { ...each, keyword: undefined } : each,
    );
  return argumentContext(call, given);
}

function variablesOf({ entries }: ViewContext): PassedVariable[] {
  return entries.map(([name, { key, value }]) => ({
    name,
    ...key,
    value: value.scope.file.locate(value.node),
  }));
}
