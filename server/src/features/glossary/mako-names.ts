/** The short texts that describe Mako's built-in names and filters. */
import { glossary, names } from './entry';

/** Mako's own names and their members, with keys such as `loop` and `loop.index`. */
export const MAKO_GLOSSARY = names({
  context:
    "The variables of this rendering, and the buffer that it writes to. `context['x']` raises `KeyError` if `x` is missing.",
  self: 'The template that is being rendered: the last child of the inheritance chain. What it does not define is looked for in its parents.',
  local: 'This very template, without the overrides of those that inherit from it.',
  parent:
    'The template that this one inherits from. Use it to call the def or block that you override.',
  next: 'The template that inherits directly from this one. `next.body()` renders its body.',
  caller:
    'In a def that was called with content, that content: `caller.body()`, and the defs inside it. It is false in a plain call.',
  capture: [
    'function, *args, **kwargs',
    'Calls a def, and returns its output as a string instead of printing it.',
  ],
  loop: 'The state of the innermost `for` of the template: `loop.index`, `loop.first` and so on.',
  pageargs: "The keyword arguments of the template's body that `<%page args>` does not name.",
  UNDEFINED:
    'The value of a variable that the context lacks. It is false, and raises `NameError` when printed. Test with `x is UNDEFINED`.',
  STOP_RENDERING: 'An empty string. `return STOP_RENDERING` ends the template or def early.',

  'context.get': [
    'key, default=None',
    'A context variable, else the Python built-in of that name, else `default`.',
  ],
  'context.keys': ['', 'The names of all context variables, as a list.'],
  'context.kwargs': 'A copy of the keyword arguments that were passed to `render()`.',
  'context.lookup': 'The `TemplateLookup` of the template that is being rendered.',
  'context.write': ['string', 'Prints a string, without any filter.'],
  'context.writer': ['', 'The function that writes to the current buffer.'],
  'context.caller_stack': 'The stack behind `caller`, with one frame for each def that is running.',
  'context.namespaces': 'The namespaces that this rendering has made so far, as a dictionary.',

  'loop.index': 'The number of this round, from 0.',
  'loop.reverse_index': 'How many rounds come after this one. The iterable must have a length.',
  'loop.first': 'True in the first round.',
  'loop.last': 'True in the last round. The iterable must have a length.',
  'loop.even': 'True when `loop.index` is even, so in the first round too.',
  'loop.odd': 'True when `loop.index` is odd, so first in the second round.',
  'loop.cycle': ['*values', 'One of the values, taking the next in each round.'],
  'loop.parent': 'The `loop` of the `for` around this one, or `None`.',

  'caller.body': [
    '**kwargs',
    'Renders the content of the tag that called this def. The arguments go to its `args`.',
  ],

  'namespace.body': ['**kwargs', "Renders the template's body: all that is outside its defs."],
  'namespace.attr':
    'The names that `<%! %>` defines in the template, or else in those that it inherits from.',
  'namespace.name': 'The name of the namespace.',
  'namespace.uri': "The template's path within the lookup.",
  'namespace.filename': 'The path of the file that the namespace was loaded from.',
  'namespace.module': 'The Python module behind the namespace. For a template, its compiled code.',
  'namespace.template': 'The `Template` object behind the namespace.',
  'namespace.context': 'The context with which the defs of this namespace are called.',
  'namespace.cache': "The template's cache, with `get`, `set`, `invalidate` and `invalidate_def`.",
  'namespace.inherits': 'The namespace of the template that this one inherits from, or `None`.',
  'namespace.callables': 'The defs that are written inside the `<%namespace>` tag, by name.',
  'namespace.get_namespace': [
    'uri',
    "The namespace of another template. A relative path counts from this namespace's template.",
  ],
  'namespace.get_template': [
    'uri',
    "Another `Template`. A relative path counts from this namespace's template.",
  ],
  'namespace.get_cached': [
    'key, **kwargs',
    "A value from the template's cache. The keyword arguments go to the cache's back end.",
  ],
  'namespace.include_file': ['uri, **kwargs', 'Renders another template here, like `<%include>`.'],
});

const FILTERS = glossary<string>({
  h: 'Escapes `&`, `<`, `>` and both quotes for HTML. `Markup` stays as it is, unless an earlier filter, such as the default `str`, has made it a plain string.',
  x: 'Escapes `&`, `<`, `>` and both quotes for XML, even in `Markup`. It takes only a string.',
  u: 'Escapes a string for a URL query, as UTF-8. A space becomes `+`, and `/` becomes `%2F`.',
  trim: 'Removes the white space at both ends of a string.',
  entity: 'Replaces each character that has a named HTML entity: `é` becomes `&eacute;`.',
  str: 'Turns the value into a string. It is the default filter, unless the lookup sets others.',
  unicode: 'The name that `str` had in Python 2. It does the same.',
  decode:
    'Written as `decode.utf8`, or with another encoding. Decodes bytes, and turns any other value into a string.',
  n: "Turns off the default filters and the page's `expression_filter` for this expression, wherever in the list it stands. In `expression_filter`, it turns off the default filters.",
});

/** The summary of a built-in filter. `decode.utf8` gets that of `decode`. */
export function filterSummary(name: string): string | undefined {
  return FILTERS.get(name.replace(/\..*/, ''));
}
