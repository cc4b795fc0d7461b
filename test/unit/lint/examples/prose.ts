/** Words in a page's text or comments are not code, and change no verdict. */
import { error, fine, warning, type Examples } from './example';

const lib = { 'lib.mako': '<%def name="card()"/>' };
const UI = '<%namespace name="ui" file="lib.mako"/>';
const INHERIT = '<%inherit file="base.mako"/>';
const missingDef = (prose: string) =>
  error('AttributeError', { 'main.mako': UI + '${ui.«menu»()}\n' + prose, ...lib });

export const PROSE: Examples = {
  'read-before-assignment': {
    'beside the word "global"': error(
      'UnboundLocalError',
      '<% count = «count» + 1 %>The global visitor count',
    ),
    'beside ":=" in a comment': error('UnboundLocalError', '<% n = «n» + 1 # n := n + 1\n%>'),
    'in a loop, beside "or" in a string': error(
      'UnboundLocalError',
      '% for a in "a":\n<% s = «s» + " or " %>\n% endfor\n',
    ),
    'a name that a function declares nonlocal': fine(
      '<%\ndef f():\n  nonlocal n\n  n = 1\nf()\n%>${n}<% n = 2 %>',
    ),
  },
  'missing-def': {
    'beside its name in quotes': missingDef('Click "menu" in the corner.'),
    "beside a script's get()": missingDef('<script>params.get("menu")</script>'),
    "beside a script's assignment": missingDef('<script>app.menu = 1</script>'),
    'beside a comment that probes it': missingDef('## hasattr(ui, "menu"), setattr(ui, …)\n'),
  },
  'missing-template': {
    'under a condition with "exists" in a string': error(
      'TemplateLookupException',
      '% if "exists":\n<%include file="«a.mako»"/>\n% endif\n',
    ),
  },
  'misspelt-name': {
    'a word that another page has in its prose': warning(
      { 'main.mako': '<% form = 1 %>${«fomr»}', 'b.mako': 'No fomr here' },
      { raises: 'NameError' },
    ),
  },
  'unknown-filter': {
    'a word after a bar in the prose of another page': warning(
      { 'main.mako': '${"a" | «money»}', 'b.mako': '| time | money |' },
      { raises: 'TypeError' },
    ),
  },
  python2: {
    'beside "import *" in prose': warning('${«xrange»(1)} Avoid import *', { raises: 'TypeError' }),
  },
  'include-cycle': {
    'beside the word "return"': error(
      'RecursionError',
      'Our return policy <%include file="«main.mako»"/>',
    ),
  },
  'missing-caller': {
    'after the word "return"': warning(
      '<%def name="f()">In return: ${caller.body()}</%def>${«f()»}',
      { raises: 'AttributeError' },
    ),
  },
  'empty-def-result': {
    'of a def that prints "yield"': warning('<%def name="f()">High yield</%def><% a = «f()» %>'),
  },
  'loop-outside-for': {
    'beside "% for" in prose': error(
      'RuntimeException',
      '<%def name="f()">5% for <%def name="g()">${«loop».index}</%def>${g()}</%def>${f()}',
    ),
  },
  'unshown-block': {
    "under a layout with a script's document.body": warning({
      'main.mako': INHERIT + '<%block name="«aside»">a</%block>',
      'base.mako': '<script>document.body.aside</script>',
    }),
  },
  'misspelt-override': {
    'under a layout with the name in its style': warning({
      'main.mako': INHERIT + '<%def name="«sidebra»()">a</%def>',
      'base.mako': '<style>.sidebra {}</style><%def name="sidebar()"/>${next.body()}',
    }),
  },
  'wrong-arguments': {
    'for a page with "pageargs" in a comment': warning({
      'main.mako': '<%include file="part.mako" args="«a»=1"/>',
      'part.mako': '## no pageargs\n',
    }),
  },
};
