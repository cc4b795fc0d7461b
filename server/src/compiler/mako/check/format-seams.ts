/** Mako prints the parts of an f-string side by side: `f'{size}px'` becomes `size'px'`. */
import type { FormatString, PythonNode } from '../../python/ast';

const STRING_PREFIX = /^(?:[bfru]|[bf]r|r[bf])$/i;
const FORMAT_SPEC = /(?:![rsa])?:[^{}]/y;

/** Whether text and a field meet in a way that is sure not to be Python. Offsets count in `code`. */
export function hasBrokenSeam({ parts }: FormatString, code: string): boolean {
  const printed = parts.filter((part) => part !== '');
  return printed.some((part, index) => {
    const next = printed[index + 1];
    if (typeof part === 'string') return typeof next === 'object' && startsWithWord(next);
    FORMAT_SPEC.lastIndex = part.end;
    if (typeof next !== 'string' && !FORMAT_SPEC.test(code)) return false;
    if (part.kind === 'name') return !STRING_PREFIX.test(part.text);
    return !['string', 'format-string', 'conditional', 'lambda'].includes(part.kind);
  });
}

function startsWithWord(node: PythonNode): boolean {
  if (node.kind === 'attribute' || node.kind === 'subscript') return startsWithWord(node.object);
  if (node.kind === 'call') return startsWithWord(node.callee);
  return node.kind === 'name' || node.kind === 'constant';
}
