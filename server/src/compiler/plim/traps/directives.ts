/** Plim takes all that follows a directive's attributes for its name, its file or its def. */
import type { CompileDiagnostic } from '../../diagnostic';
import { hasOpenBracket } from '../brackets';
import type { Excerpt } from '../excerpt';
import type { DirectiveNode } from '../tree';
import { trap } from './trap';

/** The end of a value that has run on to the opening quote of the next. */
const NEXT_NAME = /\s\w+=$/;
/** With one of these, the text could end the tag that Plim makes of it. */
const ENDS_TAG = /[/%](?:>|$)/;

export function contentOf({ head }: DirectiveNode): Excerpt | undefined {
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
