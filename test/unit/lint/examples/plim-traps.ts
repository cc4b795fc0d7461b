import { fine, hint, plim, warning, type Examples } from './example';

export const PLIM_TRAPS: Examples = {
  'hash-comment': {
    "Mako's comment": warning(plim('«##» note\n'), {
      prints: '<div id="#">note</div>',
      fixed: '/ note\n',
    }),
    "Python's comment": warning(plim('«#» note\n'), { prints: '<div>note</div>' }),
    'a line that names the encoding': warning(plim('«##» coding: latin-1\n'), {
      says: /input_encoding/,
    }),
    'an id': fine(plim('#main\n')),
    'a heading in Markdown': fine(plim('-md\n  ## Title\n')),
  },
  'attribute-as-text': {
    'on a void tag': warning(plim('input type="text" «required»\n'), {
      prints: '<input type="text"/>required',
      fixed: 'input type="text" required="required"\n',
    }),
    'before a label': warning(plim('button «disabled» Save\n'), {
      prints: '<button>disabled Save</button>',
    }),
    'an async function': fine(plim('script async function f() {}\n')),
    'before another attribute': warning(plim('script «async» src="a.js"\n')),
    'a data attribute': warning(plim('div «data-toggle»\n'), { fixed: 'div data-toggle=""\n' }),
    'a word between backticks': fine(
      plim('p Runs `b hidden` at `span data-x` or `a: span hidden`\n'),
    ),
    'a word in bold': fine(plim('p\n  strong hidden\n  code x-ray\n')),
    'on a void tag between backticks': warning(plim('p Tick `input «checked»` it\n')),
    'in parentheses': fine(plim('input(disabled)\n')),
    'a word of a sentence': fine(plim('p hidden costs\nspan required\noption | selected\n')),
  },
  'text-as-tag': {
    'a sentence': warning(plim('p\n  «thanks», all.\n'), { fixed: 'p\n  | thanks, all.\n' }),
    'before a colon': warning(plim('«note»: see below\n')),
    'between backticks': warning(plim('p Run `«make»` now\n'), { says: /double the backticks/ }),
    'a custom element': fine(plim('my-card hello\n')),
    'inside SVG': fine(plim('svg\n  desc A dot\n')),
    'another vocabulary': fine(plim('channel\n  description News\n')),
    XML: fine(plim('doctype xml\nloc here\n')),
  },
  'colon-in-class': {
    'a breakpoint': warning(plim('p.small.«md:text-lg» Hello\n'), {
      prints: '<p class="small md"><text-lg>Hello</text-lg></p>',
      fixed: 'p.small class="md:text-lg" Hello\n',
    }),
    'several, with lines under them': warning(plim('.«hover:bg-x.p-1.5.2xl:flex»\n  p a\n'), {
      fixed: 'div class="hover:bg-x p-1.5 2xl:flex"\n  p a\n',
    }),
    'before parentheses': warning(plim('a.«md:w-16»(href="/") b\n'), {
      fixed: 'a(class="md:w-16" href="/") b\n',
    }),
    'before a value': warning(plim('p.«md:w-16»= 1\n'), { fixed: 'p class="md:w-16" = 1\n' }),
    'before a nested tag': warning(plim('li.«md:flex»: a b\n'), {
      fixed: 'li class="md:flex" : a b\n',
    }),
    "a breakpoint of the project's own": warning(plim('.«tablet:w-1/2»\n')),
    'a nested tag': fine(plim('li.active:a b\nli.md: b c\nli.item:my-card\n.dark:span\n')),
  },
  'misread-line': {
    'a word that starts with a statement': warning(plim('«-format»(a)\n'), {
      raises: 'SyntaxException',
      says: /"-for" followed by "mat"/,
    }),
    'a word that starts with a directive': warning(plim('«-blockquote»\n  p\n')),
    'a tag with lines under it': warning(plim('«style-guide»\n  p a\n'), {
      prints: '<style-guide>\np a</style-guide>',
    }),
    'such a tag alone': hint(plim('«style-guide»\n')),
    text: warning(plim('«Style» matters\n'), { fixed: '| Style matters\n' }),
    'the real things': fine(plim('-if(1)\n  script\n-python\n  a = 1\n-markdown\n  a\n')),
  },
  'dropped-text': {
    'after the colon of a script': warning(plim('script: «run()»\n'), {
      prints: '<script>\n</script>',
    }),
    'after a keyword': warning(plim('-md «Hello»\n  there\n')),
  },
  'void-children': {
    'under an image': warning(plim('«img»\n  p\n'), { prints: '<img/><p></p>' }),
    'only a comment': fine(plim('br\n  / gap\n')),
  },
  'mixed-indentation': {
    'a tab among spaces': warning(plim('div\n  p\n«\t»b\n\ti\n'), {
      prints: '<div><p></p><b></b><i></i></div>',
    }),
    'only tabs': fine(plim('div\n\tp\n\t\tb\n')),
    'tabs inside a script': fine(plim('div\n  script\n    \ta()\n')),
  },
};
