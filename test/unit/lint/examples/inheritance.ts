import { error, fine, hint, warning, type Examples } from './example';

const page = (text: string, base: string) => ({
  'main.mako': `<%inherit file="base.mako"/>${text}`,
  'base.mako': base,
});
const CONTENT = '<%block name="content"/>';

export const INHERITANCE: Examples = {
  'inheritance-cycle': {
    itself: error('RecursionError', '<%inherit file="«main.mako»"/>'),
    'through another': error(
      'RecursionError',
      { 'main.mako': '<%inherit file="«b.mako»"/>', 'b.mako': '<%inherit file="main.mako"/>' },
      { says: /main.mako → b.mako → main.mako/ },
    ),
    'a chain that ends': fine(page('', '')),
  },
  'no-parent': {
    'an override of nothing': error(
      'AttributeError',
      '<%block name="title">${«parent».title()}</%block>',
    ),
    'another def': warning('${«parent».title()}', { raises: 'AttributeError' }),
    'a variable called parent': fine('${parent.upper()} of ${parent}', {
      context: { parent: 'a' },
    }),
    'after a test': fine('<%block name="a">\n% if parent:\n${parent.a()}\n% endif\n</%block>'),
  },
  'super-call': {
    'in a block': warning(page('<%block name="content">${«super»()}</%block>', CONTENT), {
      raises: 'RuntimeError',
      fixed: page('<%block name="content">${parent.content()}</%block>', CONTENT)['main.mako'],
    }),
    'in a Python class': fine('<%\nclass A(str):\n  def upper(s): return super().upper()\n%>'),
    'a def of that name': fine('<%def name="super()">a</%def>${super()}'),
  },
  'no-child': {
    'an included layout': warning(
      { 'main.mako': '${«next».body()}', 'page.mako': '<%include file="main.mako"/>' },
      { raises: 'AttributeError' },
    ),
    'a layout that a view renders': warning(
      {
        'templates/main.mako': '${«next».body()}',
        'app.py':
          "from mako.lookup import TemplateLookup\nTemplateLookup(['templates']).get_template('main.mako').render()\n",
      },
      { raises: 'AttributeError' },
    ),
    'a layout without children yet': hint('${«next».body()}', { raises: 'AttributeError' }),
    'a layout with a child': fine(
      { 'main.mako': '${next.body()}', 'page.mako': '<%inherit file="main.mako"/>' },
      { raises: 'AttributeError' },
    ),
    'after a test': fine('% if "next" in context.keys():\n${next.body()}\n% endif\n'),
  },
  'unshown-block': {
    'a typo': warning(page('<%block name="«contnet»">a</%block>', CONTENT), {
      prints: '',
      says: /Did you mean "content"/,
    }),
    'a block of its own': warning(page('<%block name="«aside»">a</%block>', CONTENT), {
      prints: '',
    }),
    'where the body is shown': fine(page('<%block name="aside">a</%block>', '${next.body()}'), {
      prints: 'a',
    }),
    'inside a block that is shown': fine(
      page('<%block name="content"><%block name="aside">a</%block></%block>', CONTENT),
      { prints: 'a' },
    ),
    'one that the layout of another theme has': fine({
      ...page('<%block name="aside"/>', CONTENT),
      'dark/base.mako': '<%block name="aside"/>',
    }),
    'one that the layout calls': fine(page('<%block name="aside">a</%block>', '${self.aside()}'), {
      prints: 'a',
    }),
  },
  'misspelt-override': {
    'a def': warning(
      page('<%def name="«titel»()">a</%def>', '<%def name="title()">b</%def>${self.title()}'),
      { prints: 'b', says: /"title"/ },
    ),
    'a def that is called': fine(
      page('<%def name="titel()"/>${self.titel()}', '<%def name="title()"/>'),
    ),
    'a plural': fine(page('<%def name="scripts()"/>', '<%def name="script()"/>')),
  },
};
