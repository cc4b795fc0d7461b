import assert from 'node:assert/strict';
import { scanLinks } from '../../../../server/src/compiler/mako/links';
import { parseMako } from '../../../../server/src/compiler/mako/parse';
import { conformanceCases } from '../../../support/conformance';
import { marked, outline } from './helpers';

describe('the Mako parser', () => {
  const trees = {
    'a ${b | h} c': '"a" expression "c"',
    '% if a:\nx\n% elif b:\n% else:\ny\n% endif': 'if("x") elif() else("y")',
    '%if a: # why\nx\n%endif and more': 'if("x")',
    '<%def name="f()"><%ui:card a="${1}">x</%ui:card></%def>': 'def(ui:card("x"))',
    '<%text>${a}\n% if</%text>': 'text("${a}\n% if")',
    '## a \\\nb\n<%doc>${</%doc>c': 'comment comment "c"',
    '# coding: utf-8\na': 'comment "a"',
    'a\\\nb': '"a" "b"',
    '  %% a': '"%" "a"',
    'a</% b': '"a" "/% b"',
    '${ {"a": "}"}["a"] }${(a | b)}': 'expression expression',
    '<% s = "%>" %><%page = 1%>': 'code code',
  };
  for (const [text, tree] of Object.entries(trees)) {
    it(`reads ${JSON.stringify(text)}`, () => {
      assert.deepEqual(marked(text), []);
      assert.equal(outline(text), tree);
    });
  }

  it('places Python in a block exactly, whatever its tabs and line ends', () => {
    const text = '<%\r\n\tif a:\r\n\t\tb =\tgreeting\r\n%>';
    const [code] = parseMako(text).children;
    assert(code?.kind === 'code');
    const [statement] = code.code.syntax.nodes;
    assert(statement?.kind === 'other' && statement.children[1]?.kind === 'assignment');
    const { start, end } = statement.children[1].value!;
    assert.equal(code.code.text.slice(start, end), 'greeting');
  });

  it('takes `loop` as an ordinary name when it is turned off', () => {
    assert.deepEqual(parseMako('<% loop = 1 %>', { enableLoop: false }).diagnostics, []);
  });

  it('finds links without parsing, and none in comments', () => {
    const text = `## <%include file="a"/>
      <%doc><%include file="b"/></%doc><%text><%include file="c"/></%text>
      <%inherit file="d"/><%namespace name="e" module="e"/><%include file="\${f}"/>`;
    const links = scanLinks(text).map(({ kind, file }) => `${kind} ${file.value.text}`);
    assert.deepEqual(links, ['inherit d', 'include ${f}']);
  });

  describe('on the conformance cases', () => {
    const cases = conformanceCases('mako').filter(
      ({ files, entry }) => files[entry]?.[0] !== '\ufeff',
    );
    if (cases.length === 0) return;
    it('names the exception that Mako raises, and refuses nothing else', () => {
      const wrong = cases.filter(({ files, entry, options, expect }) => {
        const [first] = parseMako(files[entry]!, options).diagnostics;
        return first?.exception !== expect.compileError;
      });
      assert.deepEqual(wrong, []);
    });
  });
});
