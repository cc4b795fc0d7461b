/**
 * Finds directives, such as `-def` and `-call`, that Plim accepts but turns into invalid Mako tags.
 */
import type { CompileDiagnostic } from '../../diagnostic';
import { hasOpenBracket } from '../brackets';
import type { Excerpt } from '../excerpt';
import type { DirectiveNode } from '../tree';
import { trap } from './trap';

/** The end of a value that has run on to the opening quote of the next. */
const NEXT_NAME = /\s\w+=$/;
/** Text that could end the Mako tag early, which makes the outcome uncertain. */
const ENDS_TAG = /[/%](?:>|$)/;

/** A double quote followed by a character that cannot continue a Mako tag. */
const BREAKS_TAG = /^[^"]*"[^\s=,"'/>]/;

function contentOf({ head }: DirectiveNode): Excerpt | undefined {
  const [content] = head.content?.kind === 'text' ? head.content.parts : [];
  return content && !('kind' in content) ? content : undefined;
}

export function missingQuote(node: DirectiveNode): CompileDiagnostic | undefined {
  const content = contentOf(node);
  const values = node.head.attributes.flatMap((each) =>
    'name' in each && 'value' in each ? each : [],
  );
  const written = [...values.map(({ value }) => value.text), content?.text].join(' ');
  if (node.directive === 'text' || ENDS_TAG.test(written)) return undefined;
  if (written.split('"').length % 2 === 1) return undefined;
  const unclosed = values.find(({ kind, value }) =>
    kind === 'literal' ? NEXT_NAME.test(value.text) : /^"[^"]*$/.test(value.text),
  );
  if (unclosed) {
    const message = `The value of "${unclosed.name.text}" has no closing ".`;
    return trap('SyntaxException', unclosed, message);
  }
  if (!content || !/^[^"']*"[^"']*$/.test(content.text)) return undefined;
  const index = content.text.indexOf('"');
  const message = 'This " has no partner. Add the other quote, or remove this one.';
  return trap('SyntaxException', content.slice(index, index + 1), message);
}

export function trapInCall(node: DirectiveNode): CompileDiagnostic | undefined {
  const content = node.directive === 'call' ? contentOf(node) : undefined;
  if (!content || ENDS_TAG.test(content.text)) return undefined;
  const name = /^\w+(?=["'])/.exec(content.text)?.[0];
  if (name && /\s/.test(content.text)) {
    const message = `Write "=" between "${name}" and its value.`;
    return trap('SyntaxException', content.slice(0, name.length), message);
  }
  if (!/^[\w.:]+\s+\S/.test(content.text)) return undefined;
  const message =
    'The def to call comes last, after attributes that are each name=value: -call title="Hi" namespace:def';
  return trap('SyntaxException', content, message);
}

export function unclosedSignature(node: DirectiveNode): CompileDiagnostic | undefined {
  const content = node.directive === 'def' ? contentOf(node) : undefined;
  if (!content || /["#]/.test(content.text)) return undefined;
  if (!hasOpenBracket(content.text)) return undefined;
  const message = 'Plim reads a "-def" from one line only. Close its brackets on this line.';
  return trap('SyntaxException', content, message);
}

/** Plim puts values between double quotes. This reports the first value that holds one itself. */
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
