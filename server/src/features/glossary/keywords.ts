/** The short texts that describe the keywords of Mako and Plim. */
import { glossary } from './entry';
import { CODE_BLOCK, MODULE_BLOCK, TAGS } from './tags';

const SHARED = {
  if: 'Renders its lines when the condition is true.',
  elif: 'Renders its lines when no earlier condition was true, and this one is.',
  for: 'Renders its lines once for each item. Inside, `loop` tells which round it is.',
  while: 'Renders its lines again and again, as long as the condition is true.',
  with: 'Renders its lines inside a Python context manager.',
  try: 'Renders its lines, and goes on at `except` if they raise. What they printed until then stays.',
  except: 'Renders its lines when those of the `try` raised this exception. Mako takes only one.',
};

/** The words that follow `%`, without the `end…` ones. */
export const MAKO_KEYWORDS = glossary<string>({
  ...SHARED,
  else: 'Renders its lines when no condition was true, or when a `for` ended without `break`.',
});

const MARKDOWN = 'Turns the indented Markdown into HTML, when the template is compiled.';
const REST = 'Turns the indented reStructuredText into HTML, when the template is compiled.';

const PLIM_KEYWORDS = glossary<string>({
  ...SHARED,
  else: 'Renders its lines when no condition was true.',
  finally: 'Plim accepts this clause, but Mako refuses it. Use `try` and `finally` inside `-py`.',
  unless: 'Renders its lines when the condition is false.',
  until: 'Renders its lines again and again, as long as the condition is false.',
  return: 'Stops rendering this template or def here.',
  continue: 'Goes on with the next round of the loop.',
  break: 'Leaves the loop.',
  call: 'Calls `namespace:def`, written after its arguments, and hands it the indented lines as `caller.body()`.',
  py: CODE_BLOCK,
  python: CODE_BLOCK,
  'py!': MODULE_BLOCK,
  'python!': MODULE_BLOCK,
  md: MARKDOWN,
  markdown: MARKDOWN,
  rst: REST,
  rest: REST,
  coffee: 'Compiles the indented CoffeeScript into a `<script>` element.',
  scss: 'Compiles the indented SCSS into a `<style>` element.',
  sass: 'The same as `-scss`. It takes SCSS, with braces, and not the indented syntax of Sass.',
  stylus: 'Compiles the indented Stylus into a `<style>` element.',
});

/** The summary of a word that follows `-`. Most directives share the summary of their Mako tag. */
export function plimKeywordSummary(keyword: string): string | undefined {
  return PLIM_KEYWORDS.get(keyword) ?? TAGS.get(keyword)?.summary;
}

/** The summary of each marker that starts an output line, keyed without its comma. */
export const PLIM_OUTPUT = glossary<string>({
  '=': 'Prints the value of a Python expression.',
  '==': 'Prints the value of a Python expression without the default and page filters, by adding `n`.',
});

export const PLIM_DOCTYPE =
  'Prints a document type declaration. An unknown name gives that of HTML 5.';
