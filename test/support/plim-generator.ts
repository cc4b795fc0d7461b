/** Random Plim templates, for property tests and for comparison with the real Plim. */
import fc from 'fast-check';

type Text = fc.Arbitrary<string>;
type Lines = fc.Arbitrary<string[]>;

/** Every Python name in a well-formed template matches this, and nothing else in it does. */
export const PYTHON_NAME = /py_[a-z]+/g;

function oneOf(...choices: (string | Text)[]): Text {
  return fc.oneof(...choices.map(asText));
}

function joined(...parts: (string | Text)[]): Text {
  return fc.tuple(...parts.map(asText)).map((texts) => texts.join(''));
}

function repeated(part: Text, maxLength: number, separator = ''): Text {
  return fc.array(part, { maxLength }).map((texts) => texts.join(separator));
}

function words(text: string): string[] {
  return text.split(' ');
}

function asText(part: string | Text): Text {
  return typeof part === 'string' ? fc.constant(part) : part;
}

const name = oneOf('py_a', 'py_item', 'py_user', 'py_rows');
const primary = oneOf(
  name,
  joined(name, '.', name),
  joined(name, '(', name, ", 'a: (b')"),
  joined(name, '[1:', name, ']'),
  joined(name, "({'k': ", name, "}, 'é😀')"),
);
const expression = oneOf(
  primary,
  joined(primary, oneOf(' + ', ' and ', ' == ', ' in '), primary),
  joined('(', primary, ' +\n          ', primary, ')'),
  joined('[', name, ' for ', name, ' in ', primary, ']'),
);
const filters = oneOf('', '', '|h', ' | trim, u', joined('|', name));
const output = joined(oneOf('=', '= ', '==', '== ', '=, ', '==, '), expression, filters);
const prose = joined(
  oneOf('Hello', '42', 'Ünï 😀', '&copy;', '(Aside)', joined('${', primary, '}')),
  repeated(
    oneOf(
      ' world',
      ' a ``tick',
      ' `b bold`',
      ' `i x`_`u y`',
      ' `% not Plim`',
      joined(' `a href=', name, ' = ', name, '`'),
      joined(' ${', primary, '}'),
    ),
    3,
  ),
);
const attribute = oneOf(
  joined(
    oneOf('href', 'class', 'data-x', 'title'),
    '=',
    oneOf(
      '"text"',
      "'it\\'s \\u00e9\\t'",
      '"""a "b" c"""',
      oneOf('1', '-2.5', '50%'),
      joined('"/${', name, '}"'),
      joined(primary, oneOf('', '?')),
      joined('${', expression, '}'),
      joined('(', expression, ')'),
    ),
  ),
  joined('**', primary),
);
const attributes = oneOf(
  repeated(joined(oneOf(' ', ' ', ' \\\n      '), attribute), 3),
  joined(
    oneOf('(', ' (', '(checked '),
    repeated(joined(attribute, oneOf(' ', ' \n      ')), 3),
    ')',
  ),
);
const tag = joined(
  oneOf('p', 'h1', 'my-tag', 'br', 'input', 'handlebars', '#main', '.card', 'a#top'),
  repeated(oneOf('.wide', joined('.x-${', name, '}')), 2),
  attributes,
);
const tagLine = joined(
  repeated(joined(tag, ': '), 1),
  tag,
  oneOf('', joined(' ', output), joined(oneOf(' ', ' | ', ', '), prose)),
);
const statement = oneOf(joined(name, ' = ', primary), joined('import ', name));
const dash = oneOf('-', '- ');

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function block(head: string | Text, body: Lines = fc.constant([])): Lines {
  return fc.tuple(asText(head), body).map(([line, lines]) => [line, ...indented(lines)]);
}

function linesOf(line: Text): Lines {
  return fc.array(line, { maxLength: 3 });
}

function inOrder(...blocks: Lines[]): Lines {
  return fc.tuple(...blocks).map((parts) => parts.flat());
}

function optional(lines: Lines): Lines {
  return fc.oneof(fc.constant([]), lines);
}

const rawLines = linesOf(oneOf('a: b', '  deeper {', '', joined('x ${', name, '}')));
const leaf = fc.oneof(
  block(joined(oneOf('', '| ', ', ', '|'), prose), linesOf(oneOf(prose, '', '  more'))),
  block(output),
  block(oneOf('doctype html', 'doctype strict', 'DOCTYPE xml', '')),
  block('/ note', linesOf(oneOf('% anything', '  ('))),
  block(joined(oneOf('script', 'style'), attributes), rawLines),
  block(joined(dash, oneOf('md', 'markdown', 'rest', 'coffee', 'sass', 'stylus')), rawLines),
  block(oneOf('-text', '-text filter="h" Hi'), rawLines),
  block(
    oneOf('-py', '- python!', '---', '----!', joined(oneOf('-py ', '--- '), statement)),
    linesOf(statement),
  ),
  block(joined(dash, oneOf('return', 'continue', 'break'))),
  block(oneOf('-include a.plim', '-inherit /base.mako', '-namespace name="ui" ui.plim')),
  block(joined('-page args="', name, '=1"')),
);

function nodes(depth: number): Lines {
  if (depth === 0) return fc.oneof(leaf, block(tagLine));
  const body = nodes(depth - 1);
  const condition = joined(' ', expression, oneOf('', ':', ': p Text', joined(': b = ', name)));
  const node = fc.oneof(
    { arbitrary: leaf, weight: 3 },
    { arbitrary: block(tagLine, body), weight: 4 },
    block(oneOf('<div>', joined('<a href="${', name, '}">')), body),
    inOrder(
      block(joined(dash, oneOf(joined('if', condition), joined('unless ', expression))), body),
      optional(block(joined('-elif', condition), body)),
      optional(block('-else', body)),
    ),
    block(joined(dash, oneOf(joined('for ', name, ' in'), 'while', 'with'), condition), body),
    block(joined('-until ', expression), body),
    inOrder(
      block('-try', body),
      block(oneOf('-except', joined('-except ', name, ' as ', name)), body),
      optional(block(oneOf('-else', '-finally'), body)),
    ),
    block(joined(oneOf('-def ', '-def buffered="True" '), name, '(', name, "='x')"), body),
    block(oneOf('-block', joined('-block ', name)), body),
    block(joined('-call ', oneOf('', joined('title=', name, ' ')), 'ui:', name), body),
  );
  return fc.array(node, { minLength: 1, maxLength: 3 }).map((parts) => parts.flat());
}

/** Templates that Plim accepts, with LF or CRLF, and with or without a last line break. */
export const plimTemplates: Text = fc
  .tuple(nodes(2), oneOf('', '\n'), oneOf('\n', '\n', '\r\n'))
  .map(([lines, end, lineBreak]) => (lines.join('\n') + end).replaceAll('\n', lineBreak));

const token = fc.constantFrom(
  ...'()[]{}"\'`\\:=|,.#-?*!/<%&;_$aZ1   \t\n\n\n',
  // Python and JavaScript disagree on the case, the length or the blankness of these.
  ...'\r\f\x1c\x85\xa0\u2028\ufeffſİ\u212a😀',
  ...words('${ """ `` `_ ** == --- \\x \\u |h a= id= class= p br script handlebars'),
  ...words('-for -try -unless \n-else \n-elif \n-except \n-finally -py -md -break \n\n \\\n'),
  ...words('-if -def -call -text -include doctype p :').map((word) => `${word} `),
  ...['\n  ', '\n    ', ' \n', ' a='],
);

const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 2, 8, Infinity), oneOf('', token));

/** Well-formed templates after a few slips of the hand, some of them cut short. */
export const mutatedPlimTemplates: Text = fc
  .tuple(plimTemplates, fc.array(edit, { minLength: 1, maxLength: 4 }))
  .map(([template, edits]) => {
    const characters = Array.from(template);
    for (const [place, removed, inserted] of edits) {
      characters.splice(place % (characters.length + 1), removed, inserted);
    }
    return characters.join('');
  });

const punctuation = joined(
  oneOf('', 'p', 'p ', 'p(', 'p a=', '| ', '= ', '-if ', '-if a\n', '-try\n', '---', '-def '),
  fc.array(token, { maxLength: 14, size: 'max' }).map((tokens) => tokens.join('')),
);

const lineStart = oneOf(
  ...words('p p: br: #a.b handlebars: script style: <b> | , = == / --- ---! -py -md -text -page'),
  ...words('-if -if -elif -else -else -try -except -finally -for -unless -def -call -break )'),
  ...[
    '',
    'doctype 5',
    '-if a:',
    '-elif b:',
    '-else:',
    'p(a=1',
    '= (a or',
    'or b)',
    'p == f(a,',
    'A `',
    '-call a:b',
  ],
);
const lineEnd = oneOf(
  '',
  '',
  '',
  ' ',
  ' a',
  ' a',
  ' (',
  ')',
  ' \\',
  '`',
  ' a="b"',
  ' f("c")',
  token,
);
const shuffledLines = repeated(
  joined(
    oneOf('', '', '', ' ', '  ', '\t'),
    lineStart,
    oneOf('', '', joined(' ', lineStart)),
    lineEnd,
  ),
  5,
  '\n',
);

/** Plim's punctuation, keywords and lines in any order, which reach its quirks sooner than templates. */
export const plimNoise: Text = oneOf(punctuation, shuffledLines);
