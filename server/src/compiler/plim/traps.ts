import type { Problem } from '../problem';
import { span, type Span } from '../span';
import type { ClauseNode, DirectiveNode, PlimNode, PlimTree } from './tree';
import { walk } from './walk';

/**
 * Finds lines that Plim accepts but turns into text that Mako is sure to refuse. Mako's complaint
 * would be about text the user never wrote, so these name the cause instead.
 */
export function findTraps(tree: PlimTree): Problem[] {
  const traps: Problem[] = [];
  walk(tree, (node) => {
    const found = trapIn(node);
    if (found) traps.push(found);
  });
  return traps;
}

function trapIn(node: PlimNode): Problem | undefined {
  if (node.kind === 'clause') return repeatedElse(node);
  if (node.kind === 'directive') return quotesInSignature(node);
  return undefined;
}

function trap(exception: string, { start, end }: Span, message: string): Problem {
  return { code: 'mako-syntax', exception, span: span(start, end), message };
}

function repeatedElse({ repeated, head }: ClauseNode): Problem | undefined {
  if (!repeated) return undefined;
  const message =
    'Plim writes this "else" twice, because something follows it on its line (a colon or a space is enough). Leave "-else" alone on the line, and indent its body under it.';
  return trap('SyntaxError', head, message);
}

function quotesInSignature({ directive, head }: DirectiveNode): Problem | undefined {
  if (directive !== 'def' || head.content?.kind !== 'text') return undefined;
  const [signature] = head.content.parts;
  if (!signature || 'kind' in signature || !/^\w+\([^")]*"/.test(signature.text)) return undefined;
  const { text } = signature;
  const quoted = signature.slice(text.indexOf('"'), text.lastIndexOf('"') + 1);
  const message =
    "Plim puts a def's signature between double quotes, so it cannot hold any. Use single quotes.";
  const problem = trap('SyntaxException', quoted, message);
  if (/['\\]/.test(quoted.text) || head.content.parts.length > 1) return problem;
  const replacement = quoted.text.replaceAll('"', "'");
  return { ...problem, fix: { title: 'Use single quotes', span: quoted.span, text: replacement } };
}
