import type { CompileDiagnostic } from '../diagnostic';

/** Each takes a few kilobytes to analyse, so a file under the limit on size could exhaust memory. */
const MOST_CONSTRUCTS = 500_000;
/** Roughly one for each line, attribute, expression and nested tag. */
const CONSTRUCT = /\n[ \t]*\S|[=`]|: |\$\{/g;

export function sizeDiagnostic(source: string): CompileDiagnostic | undefined {
  if (source.length <= MOST_CONSTRUCTS) return undefined;
  let count = 0;
  CONSTRUCT.lastIndex = 0;
  while (count <= MOST_CONSTRUCTS && CONSTRUCT.test(source)) count++;
  if (count <= MOST_CONSTRUCTS) return undefined;
  const message = `This template has over ${MOST_CONSTRUCTS} lines, attributes and expressions, and is not analysed. Split it.`;
  return { code: 'too-large', exception: 'TemplateTooLarge', message, span: { start: 0, end: 0 } };
}
