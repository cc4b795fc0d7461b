import assert from 'node:assert/strict';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { findTraps } from '../../../../server/src/compiler/plim/traps/find';
import type { CompileDiagnostic } from '../../../../server/src/compiler/diagnostic';
import { lines, underlined } from './helpers';

function fixed(source: string, diagnostic?: CompileDiagnostic): string | undefined {
  const fix = diagnostic?.fix;
  return fix && source.slice(0, fix.span.start) + fix.text + source.slice(fix.span.end);
}

describe('Plim mistakes', () => {
  const mistakes: [mistake: string, place: string, advice: RegExp][] = [
    ['% if a:', '2: % if a:', /start with "-" in Plim/],
    ['-endif', '2: -endif', /no end lines/],
    ['-inclde a.plim', '2: -inclde a.plim', /Did you mean "-include"/],
    ['* item', '2: * item', /put "\|" before it/],
    [lines('-for a in b', '  p', '-else'), '4: -else', /Loops have no "-else"/],
    [lines('-elif a', '  p', '-elif b', '-else', '  p'), '2: -elif a', /must follow an "-if"/],
    [lines('= f(', '  a,', ')'), '4: )', /Indent this "\)"/],
    [lines('-py', '  a = [', '    1,', ']'), '5: ]', /Indent this "]"/],
    [lines('= f()', ')'), '3: )', /put "\|" before it/],
    ['-if ', '2: -if', /needs an expression/],
    ["a(href='x'", '2: (', /attribute list is never closed/],
    ['a(b = 1)', '2: =', /no attribute name/],
    [lines('input(disabled', '  name="a")'), '2: disabled', /cannot end a line/],
    ['p = f(a', '2: (', /never closed/],
    ['a href=${b', '2: ${', /never closed/],
    ['p It`s', '2: `', /write two for a literal one/],
    ['.md:-mt-6 Text', '2: md:-mt-6', /class="md:-mt-6"/],
    ['p#a id="b"', '2: id="b"', /already has the id "a"/],
    [String.raw`a href="C:\users"`, String.raw`2: \u`, /write two/],
    ['-call', '2: -call', /needs the def to call/],
    ['handlebars-x', '2: handlebars-x', /raw HTML/],
  ];

  for (const [mistake, place, advice] of mistakes) {
    it(`explains ${JSON.stringify(mistake)}, and compiles the lines around it`, () => {
      const source = lines('h1 Before', mistake, 'h2 = after()');
      const { diagnostics, text } = compilePlim(source);
      assert.deepEqual(underlined(source, diagnostics), [place]);
      assert.match(diagnostics[0]?.message ?? '', advice);
      assert.match(text, /^<h1>Before<\/h1>[^]*<h2>\$\{after\(\)\}<\/h2>$/);
    });
  }

  it('reports several, each in its own place, with CRLF too', () => {
    const source = ['div', '  % x', '  a(b=1', '  p = f(', '  p `', '-def f()'].join('\r\n');
    const { diagnostics, text } = compilePlim(source);
    assert.deepEqual(underlined(source, diagnostics), ['2: % x', '3: (', '4: (', '5: `']);
    assert.match(text, /<\/div><%def name="f\(\)">/);
  });

  it('names what Plim raises first, in a list that is never closed', () => {
    const { diagnostics } = compilePlim(lines('a(b=1', String.raw`  c="\u"`));
    assert.deepEqual(diagnostics[0]?.exception, 'UnicodeDecodeError');
  });

  it('keeps what is under a line that it cannot read', () => {
    assert.equal(compilePlim(lines('-fr a in b', '  p = a')).text, '<p>${a}</p>');
  });

  it('offers to indent a closing bracket, and reads it as part of the code', () => {
    const source = lines('= f(', '  a,', ')');
    const { diagnostics, text } = compilePlim(source);
    assert.equal(text, '${f(a,)}');
    assert.equal(fixed(source, diagnostics[0]), lines('= f(', '  a,', '  )'));
  });

  it('offers to mark a line as text', () => {
    assert.equal(fixed('* item', compilePlim('* item').diagnostics[0]), '| * item');
  });
});

describe('Plim that Mako will refuse', () => {
  const traps: [source: string, place: string, cure?: string][] = [
    [lines('-if 1: p x', '-else: p y'), '2: -else'],
    [lines('-if 1', '  p x', '-else:', '  p y'), '3: -else'],
    [lines('-try', '  p'), '1: -try'],
    [lines('-try', '-except KeyError:'), '2: :', lines('-try', '-except KeyError')],
    ['-unless f(a):', '1: :', '-unless f(a)'],
    ['-until done: p Wait', '1: :'],
    [lines('-if (a or', '     b)'), lines('1: or', '     b')],
    [lines('p == f(a,', '  b)'), '1: =='],
    [lines('= a', '  and b'), lines('1: a', '  and')],
    ['-def t(s="e")', '1: "e"', "-def t(s='e')"],
    ['-def t(a=(1, 2), s="")', '1: ""', "-def t(a=(1, 2), s='')"],
    ['-call title=_("Hi") ui:box', '1: "Hi"', "-call title=_('Hi') ui:box"],
    ['-include ${names["a"]}', '1: "a"', "-include ${names['a']}"],
    [`-call title='Say "hi"' ui:box`, '1: "hi"'],
    ['-call ui:box title="Hi"', '1: ui:box title="Hi"'],
    ['-call title"Hi" ui:box', '1: title'],
    ['-call title="Hi wide="1" ui:box', '1: title="Hi wide="'],
    ['-page args="a, b=None', '1: args="a'],
    ['-page args=a, b=None"', '1: "'],
    [lines('-def row(cells,', '  gap=1)'), '1: row(cells,'],
  ];

  for (const [source, place, cure] of traps) {
    it(`names the cause in ${JSON.stringify(source)}`, () => {
      const { tree, diagnostics } = compilePlim(source);
      const found = findTraps(tree, diagnostics);
      assert.deepEqual(diagnostics, []);
      assert.deepEqual(underlined(source, found), [place]);
      assert.equal(fixed(source, found[0]), cure);
    });
  }

  it('says nothing where Mako accepts the text', () => {
    const source = lines(
      '-if 1: p x',
      '-else: p y',
      'a href=url("x")',
      "-def t(s='e')",
      '-call a:b /',
      '-unless a[1:] or (b := c)',
      '= (color or',
      '  (origin))',
    );
    const { tree, diagnostics } = compilePlim(source);
    assert.deepEqual(findTraps(tree, diagnostics), []);
  });
});
