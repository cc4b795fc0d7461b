/** Steps into a call of one of the project's own functions, so that its parameters have values. */
import type { Call, FunctionDefinition, PythonNode } from '../../compiler/python/ast';
import { span } from '../../util/span';
import {
  enclosingClass,
  inScopeOf,
  type PythonBinding,
  type PythonScope,
  type ScopedNode,
} from './file';
import { calledName, classOf, follow, lineageOf } from './names';

/** The body of the function that a call runs, as it is during that call. */
export function enter(call: ScopedNode<Call>): PythonScope | undefined {
  const { callee } = call.node;
  const object = callee.kind === 'attribute' ? inScopeOf(call, callee.object) : undefined;
  const isSuper = object !== undefined && calledName(object) === 'super';
  const target = isSuper ? inheritedMethod(call) : follow(inScopeOf(call, callee));
  const body = target?.scope.file.bodyOf(target.node);
  if (!body || target?.node.kind !== 'function') return undefined;

  const isMethod = target.scope.owner?.kind === 'class';
  const isOwn = object && (isSuper || /^(self|cls)$/.test(call.scope.file.written(object.node)));
  const isOnClass = object && !isOwn && follow(object).node.kind === 'class';
  const decorators = target.node.decorators.map((each) => body.file.written(each));
  const takesReceiver =
    isMethod &&
    !decorators.includes('staticmethod') &&
    (!isOnClass || decorators.includes('classmethod'));
  const receiverClass = isOwn || isOnClass ? enclosingClass(call.scope) : object && classOf(object);
  return withArguments(
    body,
    argumentsByName(call, target.node, body, takesReceiver),
    isMethod ? receiverClass : undefined,
  );
}

/** A copy of a function's scope, in which parameters have these values and `self` has this class. */
export function withArguments(
  body: PythonScope,
  values: ReadonlyMap<string, ScopedNode>,
  receiverClass?: PythonScope,
): PythonScope {
  const bindings = new Map<string, PythonBinding[]>();
  const scope: PythonScope = { ...body, bindings, receiverClass };
  for (const [name, all] of body.bindings) {
    const rebound = all.map((binding, index) => {
      const own = binding.value?.scope === body ? { ...binding.value, scope } : binding.value;
      return { ...binding, value: (index === 0 ? values.get(name) : undefined) ?? own };
    });
    bindings.set(name, rebound);
  }
  return scope;
}

/** The calls that a function makes itself, not those of the functions inside it. */
export function callsIn(scope: PythonScope): ScopedNode<Call>[] {
  return scope.file.calls
    .filter((call) => call.scope.owner === scope.owner)
    .map(({ node }) => ({ node, scope }));
}

/** What `super().method` stands for. */
function inheritedMethod(call: ScopedNode<Call>): ScopedNode | undefined {
  const own = enclosingClass(call.scope.parent);
  const ancestors = own ? lineageOf(own).slice(1) : [];
  const name = calledName(call);
  return ancestors.flatMap(({ bindings }) => bindings.get(name)?.at(-1)?.value ?? [])[0];
}

function argumentsByName(
  call: ScopedNode<Call>,
  definition: FunctionDefinition,
  body: PythonScope,
  takesReceiver: boolean,
): Map<string, ScopedNode> {
  const given = call.node.arguments;
  const values = new Map<string, ScopedNode>();
  if (given.some(({ unpack }) => unpack === '*')) return values;
  const parameters = definition.parameters.slice(takesReceiver ? 1 : 0);
  const named = parameters.filter(({ category }) => !/^(variadic|keywords)$/.test(category));
  const positionals = given.filter(({ keyword, unpack }) => !keyword && !unpack);
  const hasUnpacking = given.some(({ unpack }) => unpack);
  for (const [index, { name, category, defaultValue }] of named.entries()) {
    const argument =
      given.find(({ keyword }) => keyword?.text === name.text) ??
      (category === 'keyword-only' ? undefined : positionals[index]);
    if (argument) values.set(name.text, inScopeOf(call, argument.value));
    else if (defaultValue && !hasUnpacking && body.parent)
      values.set(name.text, { node: defaultValue, scope: body.parent });
  }

  const rest = parameters.find(({ category }) => category === 'keywords');
  if (!rest) return values;
  const place = span(call.node.start, call.node.end);
  const entries = given.flatMap(({ keyword, unpack, value }) => {
    if (unpack) return { value };
    if (!keyword || values.has(keyword.text)) return [];
    const content = span(keyword.start, keyword.end);
    const key: PythonNode = { kind: 'string', value: keyword.text, content, ...content };
    return { key, value };
  });
  return values.set(rest.name.text, inScopeOf(call, { kind: 'dictionary', entries, ...place }));
}
