import type { Call } from '../../compiler/python/ast';
import { encloses } from '../../util/span';
import type { NamedLocation } from '../../project/python-side';
import { argumentEntries, entriesOf, returnedEntries, type DictEntry } from '../python/collections';
import type { PythonScope, ScopedNode } from '../python/file';
import { calledName, memberOf } from '../python/names';

const CONTEXT_METHODS = ['get_context', 'get_context_data'];
/** Keywords that steer a framework's `render`, where `render_template` would pass them on. */
const OWN_KEYWORDS =
  /^(request|response|package|renderer_name|template(_name)?|content_type|status|using|def_name|subdir|charset)$/;
const CONTEXT_KEYWORDS = /^(context|value|dictionary|extra_context|extra_vars)$/;
const TAKES_DICTIONARY = /^(render|render_to_\w+|(Simple)?TemplateResponse|as_view)$/;

/** What a view function, or a view class's method, returns. */
export function returnedVariables(
  view: ScopedNode | undefined,
  method = '__call__',
): NamedLocation[] {
  const body = view?.node.kind === 'class' ? view.scope.file.bodyOf(view.node) : undefined;
  return variables(returnedEntries(body ? memberOf(body, method)?.value : view));
}

/** What a class-based view's `get_context_data`, or a page's `get_context`, returns, and `extra_context`. */
export function classVariables(body: PythonScope): NamedLocation[] {
  const extra = memberOf(body, 'extra_context')?.value;
  return [
    ...CONTEXT_METHODS.flatMap((name) => returnedVariables(memberOf(body, name)?.value)),
    ...variables(extra ? [...entriesOf(extra)] : []),
  ];
}

/** What a call passes that is also given the template's name, in `name`. */
export function passedVariables(call: ScopedNode<Call>, name: ScopedNode): NamedLocation[] {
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
export function renderVariables(call: ScopedNode<Call>): NamedLocation[] {
  return variables(argumentEntries(call, call.node.arguments));
}

function variables(entries: readonly [string, DictEntry][]): NamedLocation[] {
  return entries.map(([name, { key }]) => ({ name, ...key }));
}
