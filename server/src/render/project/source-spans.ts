/** Maps the offsets at which the project's own Mako reports errors back to a template's source. */
import { parseMako } from '../../compiler/mako/parse';
import type { MakoTree } from '../../compiler/mako/tree';
import { walk } from '../../compiler/mako/walk';
import { span, type Span } from '../../util/span';
import { trimmed } from '../locator';
import type { Sources } from '../sources';

/**
 * The span in the file of the construct at `offset` in `makoText`, which Plim may have generated.
 */
export function sourceSpanAt(
  sources: Sources,
  path: string,
  makoText: string,
  offset: number,
): Span {
  const ours = sources.compiled(path);
  if (!ours) return span(0, 0);
  if (ours.tree.text === makoText) return ours.toSource(constructAt(ours.tree, offset));

  // The project's Plim wrote other Mako than ours, through a custom parser or a block's compiler.
  // Both copy the user's code, so its nth occurrence in their text is taken for the nth in ours.
  const construct = constructAt(parseMako(makoText), offset);
  const written = makoText.slice(construct.start, construct.end);
  const [theirs, own] = [occurrences(makoText, written), occurrences(ours.tree.text, written)];
  const same = own[theirs.findIndex(({ start }) => start === construct.start)];
  if (same && own.length === theirs.length) return ours.toSource(same);

  const text = sources.textOf(path) ?? '';
  const code = written.replace(/^\$\{|\}$/g, '').trim();
  const inPlim = occurrences(text, code);
  const index = occurrences(makoText.slice(0, construct.start), code).length;
  return inPlim[index] ?? (same ? ours.toSource(same) : (inPlim[0] ?? span(0, 0)));
}

/** An expression, a control line, an opening tag, or one line of a block of code. */
function constructAt(tree: MakoTree, offset: number): Span {
  const { text } = tree;
  const lineEnd = text.indexOf('\n', offset);
  let found = trimmed(span(offset, lineEnd < 0 ? text.length : lineEnd), text);
  const holds = ({ start, end }: Span) => start <= offset && offset < end;
  walk(tree, (node) => {
    if (!holds(node)) return false;
    if (node.kind === 'expression') found = node;
    else if (node.kind === 'clause' && holds(node.line)) found = node.header;
    else if (node.kind === 'tag' && holds(node.opening)) found = node.opening;
    else if (node.kind === 'code') {
      const [start, end] = [Math.max(offset, node.code.start), Math.min(found.end, node.code.end)];
      found = start < end ? trimmed(span(start, end), text) : trimmed(node.code, text);
    }
    return true;
  });
  return span(found.start, found.end);
}

function occurrences(text: string, part: string): Span[] {
  const found: Span[] = [];
  for (let at = text.indexOf(part); part && at >= 0; at = text.indexOf(part, at + 1)) {
    found.push(span(at, at + part.length));
  }
  return found;
}
