import assert from 'node:assert/strict';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { lines, makoOf, textAt } from './helpers';

function compiles(examples: [behaviour: string, plim: string, mako: string][]): void {
  for (const [behaviour, plim, mako] of examples) {
    it(behaviour, () => assert.equal(makoOf(plim), mako));
  }
}

describe('Plim tags', () => {
  compiles([
    [
      'nest by indentation',
      lines('ul', '  li One', '  li Two'),
      '<ul><li>One</li><li>Two</li></ul>',
    ],
    ['nest after a colon', 'li: a href="/" Home', '<li><a href="/">Home</a></li>'],
    ['imply a div', '#main.a.b', '<div id="main" class="a b"></div>'],
    ['merge their classes', 'p.a class=extra', '<p class="a ${extra}"></p>'],
    ['close themselves when void', 'img src="a.png" width=50%', '<img src="a.png" width="50%"/>'],
    ['take flags in parentheses', 'input(disabled)', '<input disabled="disabled"/>'],
    ['take attributes over lines', lines('a(b="1"', '  c="2")'), '<a b="1" c="2"></a>'],
    ['continue after a backslash', lines('a b="1" \\', '  c="2"'), '<a b="1" c="2"></a>'],
    ['resolve escapes in values', String.raw`a b='it\'s \u00e9'`, `<a b="it's é"></a>`],
    ['take conditions', 'input checked=on?', `<input \${(on) and 'checked="checked"' or ''|n}/>`],
    ['keep a script as text', lines('script', '  a = `b`'), '<script>\na = `b`</script>'],
    [
      'know handlebars',
      lines('handlebars#t', '  p {{a}}'),
      '<script type="text/x-handlebars" id="t"><p>{{a}}</p></script>',
    ],
    ['may be raw HTML', lines('<div>', '  p Hi', '</div>'), '<div>\n<p>Hi</p></div>'],
    ['follow a doctype', lines('doctype html', 'html'), '<!DOCTYPE html><html></html>'],
  ]);
});

describe('Plim text and output', () => {
  compiles([
    ['joins lines of text', lines('| one', '  two', '    three'), 'one\ntwo\n  three'],
    ['adds a space after a comma', lines(', one', '| two'), 'one two'],
    ['embeds Plim in backticks', 'A `b bold` ``tick', 'A <b>bold</b> `tick'],
    ['keeps backticks around what is not Plim', 'A `*x`', 'A `*x`'],
    ['drops comments', lines('/ note', '  more', 'p'), '<p></p>'],
    ['prints an expression', 'p = user.name | h', '<p>${user.name | h}</p>'],
    ['turns escaping off', lines('== a', '== b|trim'), '${a|n}${b|n,trim}'],
    ['reads CRLF', 'p\r\n  | a\r\n    b\r\n', '<p>a\nb</p>'],
  ]);
});

describe('Plim statements and directives', () => {
  compiles([
    [
      'if',
      lines('-if a', '  | A', '-elif b: | B', '-else', '  | C'),
      '%if a:\nA\n%elif b:\nB\n%else:\nC\n%endif',
    ],
    ['unless', lines('-unless a', '  | A'), '%if not (a):\nA\n%endif'],
    [
      'try',
      lines('-try', '  = a', '-except KeyError', '  | No'),
      '%try:\n${a}\n%except KeyError:\nNo\n%endtry',
    ],
    ['for and break', lines('-for a in b', '  -break'), '%for a in b:\n\n<% break %>\n\n%endfor'],
    ['py', lines('-py!', '  import os'), '<%!\nimport os\n%>'],
    ['a row of dashes', '--- a = 1 ---', '<%\na = 1\n\n%>'],
    ['def', lines('-def f(a)', '  = a'), '<%def name="f(a)">\n${a}</%def>'],
    ['call', lines('-call a=1 ui:box', '  p'), '<%ui:box a="1">\n<p></p></%ui:box>'],
    ['namespace', '-namespace name="ui" ui.plim', '<%namespace file="ui.plim" name="ui"/>'],
    ['text', lines('-text', '  ${a}'), '<%text>\n${a}\n</%text>'],
  ]);
});

describe("Plim's quirks", () => {
  compiles([
    ['a keyword is a prefix', '-format', '%for mat:\n\n%endfor'],
    ['so is style', lines('style-guide', '  p Hi'), '<style-guide>\np Hi</style-guide>'],
    ['a bare attribute is text', 'input disabled', '<input/>disabled'],
    [
      'lines in brackets join with no space',
      lines('p = (a if b', '  else c)'),
      '<p>${(a if belse c)}</p>',
    ],
    [
      'a last inline else comes twice',
      lines('-if a: | A', '-else: | B'),
      '%if a:\nA\n%else:\nB\n%else:\n\n%endif',
    ],
  ]);
});

describe('Plim custom syntax', () => {
  const customSyntax = [/@[a-z]+/, /\w+: https?:/g];

  it('skips a matching line and what is under it', () => {
    assert.equal(
      makoOf(lines('div', '  @card', '    % own', 'p'), { customSyntax }),
      '<div></div><p></p>',
    );
  });

  it('comes before the standard syntax, on every line', () => {
    assert.equal(makoOf(lines('li: http://a > A', 'li: http://b > B'), { customSyntax }), '');
  });

  it('matches only at the start of a line', () => {
    assert.equal(makoOf('p Write to @me', { customSyntax }), '<p>Write to @me</p>');
  });
});

describe('Plim front matter', () => {
  const page = lines('# draft', 'title: Home', 'tags:', '- a', '  - b', '', '===', 'h1 = title');

  it('is skipped on request', () => {
    assert.equal(makoOf(page, { frontMatter: true }), '<h1>${title}</h1>');
    assert.equal(makoOf(page.replaceAll('\n', '\r\n'), { frontMatter: true }), '<h1>${title}</h1>');
  });

  it('is in the tree, and leaves offsets as they are', () => {
    const source = lines('title: Home', '=====', 'p Hi');
    const { frontMatter, children } = compilePlim(source, { frontMatter: true }).tree;
    assert.equal(frontMatter?.yaml.text, 'title: Home');
    assert.deepEqual(
      children.map((node) => textAt(source, node)),
      ['p Hi'],
    );
  });

  it('is Plim otherwise, as in the reference', () => {
    assert.equal(makoOf(lines('title: Home', '===')), '<title>Home</title>${=|n}');
  });

  it('has to be a mapping', () => {
    assert.equal(makoOf(lines('p Hi', '==='), { frontMatter: true }), '<p>Hi</p>${=|n}');
  });
});
