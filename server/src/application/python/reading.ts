import type { Call } from '../../compiler/python/ast';
import { argumentOf, isCall, receiverOf } from './calls';
import type { ScopedNode } from './file';
import { calledName, dotted, follow } from './names';

/** The path of the file whose text an expression is, as in `open(path).read()`. */
export function pathReadBy(text: ScopedNode | undefined): ScopedNode | undefined {
  const opening = openingOf(text);
  return opening && pathOpenedBy(opening);
}

/** The `encoding=` that it is read with. */
export function encodingReadBy(text: ScopedNode | undefined): ScopedNode | undefined {
  const opening = openingOf(text);
  return opening && argumentOf(opening, 'encoding');
}

function openingOf(text: ScopedNode | undefined): ScopedNode<Call> | undefined {
  const call = text && follow(text);
  if (!call || !isCall(call)) return undefined;
  const receiver = receiverOf(call);
  if (!receiver) return undefined;
  if (calledName(call) === 'read_text') return call;
  if (calledName(call) !== 'read') return undefined;
  const stream = follow(receiver);
  const opening = isCall(stream) ? stream : openingBefore(stream);
  return opening && calledName(opening) === 'open' ? opening : undefined;
}

/** The call in `with open(…) as stream`. */
function openingBefore({ node, scope }: ScopedNode): ScopedNode<Call> | undefined {
  const { file } = scope;
  const name = scope.bindings.get(file.written(node))?.findLast(({ from }) => from <= node.start);
  if (!name) return undefined;
  const isBound = ({ end }: Call) => /^\s+as\s+$/.test(file.text.slice(end, name.name.start));
  return file.calls.find((call) => call.scope === scope && isBound(call.node));
}

function pathOpenedBy(opening: ScopedNode<Call>): ScopedNode | undefined {
  const receiver = receiverOf(opening);
  const isMethod = receiver && !['io', 'codecs'].includes(dotted(receiver));
  return isMethod ? receiver : argumentOf(opening, 'file', 0);
}
