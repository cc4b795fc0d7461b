import type { CompileDiagnostic } from '../../diagnostic';
import { hasOpenBracket } from '../brackets';
import type { Excerpt } from '../excerpt';
import type { DirectiveNode } from '../tree';
import { contentOf } from './directives';
import { trap } from './trap';

/** After a value's closing quote, these cannot go on with a Mako tag. */
const BREAKS_TAG = /^[^"]*"[^\s=,"'/>]/;

/** Looks at the first value with a double quote, in the order in which Plim writes them. */
export function quotesInDirective(node: DirectiveNode): CompileDiagnostic | undefined {
  const { directive, head } = node;
  const isQuoted = directive !== 'call' && directive !== 'text';
  const content = isQuoted ? contentOf(node) : undefined;
  if (content?.text.includes('"')) {
    const isSignature = directive === 'def' && cutsBrackets(content.text);
    if (isSignature) return quotesIn(content, "a def's signature", true);
    return BREAKS_TAG.test(content.text) ? quotesIn(content, 'this', true) : undefined;
  }
  for (const attribute of head.attributes) {
    if (attribute.kind !== 'literal' && attribute.kind !== 'expression') return undefined;
    const { value, kind } = attribute;
    if (BREAKS_TAG.test(value.text)) return quotesIn(value, 'this value', kind === 'expression');
    if (value.text.includes('"')) return undefined;
  }
  return undefined;
}

function cutsBrackets(signature: string): boolean {
  return hasOpenBracket(signature.slice(0, signature.indexOf('"')));
}

function quotesIn(value: Excerpt, what: string, isPython: boolean): CompileDiagnostic {
  const { text } = value;
  const quoted = value.slice(text.indexOf('"'), text.lastIndexOf('"') + 1);
  const message = `Plim puts ${what} between double quotes, so it cannot hold any. Use single quotes.`;
  const diagnostic = trap('SyntaxException', quoted, message);
  const isAsWritten = quoted.end - quoted.start === quoted.text.length;
  if (!isPython || !isAsWritten || /['\\]/.test(quoted.text)) return diagnostic;
  const replacement = quoted.text.replaceAll('"', "'");
  // Beside single quotes, the double ones may be inside a string.
  const safe = !text.includes("'");
  const fix = { title: 'Use single quotes', span: quoted.span, text: replacement, safe };
  return { ...diagnostic, fix };
}
