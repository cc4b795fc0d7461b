/** The short texts that describe Mako's tags and their attributes. */
import type { TagType } from '../../compiler/mako/tree';
import { glossary } from './entry';

interface TagEntry {
  readonly summary: string;
  readonly attributes: Readonly<Record<string, string>>;
}

const FILE =
  "A path that starts with `/` counts from the lookup's directories, any other from this template's folder.";

const CACHING = {
  cached: 'With `True`, the output is kept in the cache, and reused instead of rendered again.',
  cache_key:
    'The key under which the output is cached. By default it is the same for every call, whatever the arguments. It may hold `${…}`.',
  cache_timeout: 'For how many seconds the cached output is good.',
  cache_type: "Beaker's kind of store: `memory`, `file`, `dbm` or `ext:memcached`.",
  cache_region: 'The region of Beaker or dogpile.cache whose settings apply.',
  cache_dir: "The folder for Beaker's `file` and `dbm` stores.",
  cache_url: "The address of Beaker's memcached server.",
};

const CALLABLE = {
  filter:
    'Filters for the whole output, separated by commas and applied from left to right. Default filters are not added.',
  buffered:
    "With `True`, a call returns the output as a string instead of printing it, after the lookup's buffer filters.",
  decorator:
    'A function that wraps the rendering. It gets the render function, and returns one that takes `context` first.',
  ...CACHING,
};

const BODY_PARAMETERS =
  'The parameters of the content, which the def passes as in `caller.body(row=row)`.';

export const TAGS = glossary<TagEntry>({
  def: {
    summary:
      'Defines a piece of template that is called like a function. A top-level def can also be called from other templates.',
    attributes: { name: "The def's name and its parameters, as in Python.", ...CALLABLE },
  },
  block: {
    summary:
      'A section that renders where it stands. If it has a name, an inheriting template can replace it, and it renders where the topmost template has it.',
    attributes: {
      name: 'The name by which inheriting templates replace the block. It has no parentheses, and is unique in its template.',
      args: "The page's arguments that a named block uses, written as Python parameters.",
      ...CALLABLE,
    },
  },
  inherit: {
    summary:
      'Hands rendering to another template, which prints this one with `next.body()` or `self.body()`, and whose blocks and defs this one may replace.',
    attributes: {
      file: `The template to inherit from. ${FILE} A \`\${…}\` in it reads variables through \`context\`.`,
    },
  },
  include: {
    summary: 'Renders another template here, with the same context variables.',
    attributes: {
      file: `The template to render. ${FILE} It may hold \`\${…}\`.`,
      args: "Keyword arguments for the included template's `<%page args>`.",
      import: 'Mako accepts this and ignores it. To import defs, use `<%namespace>`.',
    },
  },
  namespace: {
    summary:
      'Makes the defs of another template, or the functions of a Python module, available here.',
    attributes: {
      name: 'The name before the dot in `${name.some_def()}`, and before the colon in `<%name:some_def>`.',
      file: `The template whose defs to use. ${FILE}`,
      import:
        'The defs to use by their bare names, separated by commas, or `*` for all that the template itself defines.',
      module:
        'The dotted name of a Python module. Each of its functions is called with `context` first.',
      inheritable: 'With `True`, inheriting templates reach this namespace as `self.name`.',
    },
  },
  page: {
    summary:
      "Sets the template's arguments, filters and caching. Of several such tags, only the last counts.",
    attributes: {
      args: "The parameters of the template's body, as in Python. Other keyword arguments go to `pageargs`.",
      expression_filter:
        "Filters for every `${…}` in this template. They run after the default filters and before the expression's own.",
      enable_loop: 'With `True`, this template has `loop` even if the lookup turns it off.',
      ...CACHING,
    },
  },
  call: {
    summary:
      'Calls a def and hands it the content of this tag, which the def prints with `caller.body()`.',
    attributes: { expr: 'The call, as a Python expression.', args: BODY_PARAMETERS },
  },
  'namespace-call': {
    summary:
      'Calls a def with the attributes as keyword arguments, and hands it the content of this tag as `caller.body()`.',
    attributes: { args: BODY_PARAMETERS },
  },
  text: {
    summary: "Prints its content as it is written, with Mako's syntax turned off.",
    attributes: {
      filter: 'Filters for the text, separated by commas. Default filters are not added.',
    },
  },
  doc: {
    summary: 'A comment, which may span lines. Nothing in it runs or prints.',
    attributes: {},
  },
});

export function attributeSummary(type: TagType, name: string): string | undefined {
  const attributes = TAGS.get(type)?.attributes ?? {};
  if (Object.hasOwn(attributes, name)) return attributes[name];
  const isCacheOption = name.startsWith('cache_') && 'cached' in attributes;
  return isCacheOption ? 'An option for the cache, which gets it without `cache_`.' : undefined;
}

export const CODE_BLOCK =
  'Python that runs at this point of each rendering. What it assigns is visible in the rest of the body or def.';

export const MODULE_BLOCK =
  'Python that runs once, when the template is loaded. It has no `context`, and its names are visible in the whole template.';
