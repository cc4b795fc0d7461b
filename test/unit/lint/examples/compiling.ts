import { configured, error, fine, plim, warning, type Examples } from './example';

export const COMPILING: Examples = {
  'mako-syntax': {
    'a line of text that starts with %': error('CompileException', '«%timeit» f()\n', {
      fixed: '%%timeit f()\n',
    }),
    'a misspelt keyword, which is not offered as text': error(
      'CompileException',
      '% if a:\n«% esle»:\n% endif\n',
      { fixed: '% if a:\n% esle:\n% endif\n' },
    ),
    'a misspelt attribute in Plim': error(
      'CompileException',
      plim('-def «bufered»="True" f()\n  p\n'),
      { fixed: '-def buffered="True" f()\n  p\n' },
    ),
  },
  'plim-syntax': {
    'a line that is not Plim': error('ParserNotFound', plim('«* one»\n'), { fixed: '| * one\n' }),
  },
  'python-syntax': {
    'a print statement': error('SyntaxException', '<% «print "»a" %>', {
      says: /Python 2.*print\(/,
    }),
    'the old except': error('SyntaxException', '<%\ntry: pass\n«except KeyError, e»: pass\n%>', {
      fixed: '<%\ntry: pass\nexcept KeyError as e: pass\n%>',
    }),
    'the old inequality': error('SyntaxException', '${1 «<>» 2}', { fixed: '${1 != 2}' }),
    backticks: error('SyntaxException', '${"a" + «`1`»}', { says: /Python 2.*repr/ }),
    'embedded Plim, whose backticks are no Python': error(
      'SyntaxException',
      plim('p `a b=«"c» d`\n'),
      { says: /unterminated/ },
    ),
    'a long literal': error('SyntaxException', '${«10L»}', { fixed: '${10}' }),
    'a raw unicode literal': error('SyntaxException', '${«ur»"a"}', { fixed: '${r"a"}' }),
  },
  encoding: {
    'an unknown encoding': error('LookupError', '## coding: «utf-9»\n${1 +}'),
  },
  'too-large': {
    'nesting that Python refuses': error(
      'IndentationError',
      `${'% if 1:\n'.repeat(100)}% «if» 1:\n${'% endif\n'.repeat(101)}`,
    ),
  },
  'reserved-name': {
    'an assignment': error('NameConflictError', '<% «context» = 1 %>'),
    'a name that a view passes': warning(
      {
        'templates/main.mako': '«Hello»\n',
        'app.py': `
          from mako.lookup import TemplateLookup
          lookup = TemplateLookup(['templates'])
          lookup.get_template('main.mako').render(loop=1)
        `,
      },
      { context: { loop: 1 }, raises: 'NameConflictError', says: /app\.py passes "loop"/ },
    ),
    '"loop" where it is turned off': fine({
      'main.mako': '<% loop = 1 %>',
      ...configured({ enableLoop: false }),
    }),
  },
  'unknown-rule': {
    'a misspelt code': warning('## mako-plim: ignore «missing-deff»\n', {
      fixed: '## mako-plim: ignore missing-def\n',
    }),
    'a misspelt action': warning('## mako-plim: «disable» missing-def\n'),
    'a reason': fine('## mako-plim: ignore missing-def -- set by a plug-in\n'),
  },
};
