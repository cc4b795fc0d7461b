import assert from 'node:assert/strict';
import { parseMako } from '../../../../server/src/compiler/mako/parse';
import { fixed, marked } from './helpers';
import { REFUSED } from './refused';

describe('a template that Mako takes, against the odds', () => {
  for (const template of ['<% \\\na = 1 %>', '${\\\na}', '<% # ${a} <%b %>'])
    it(`gets no error: ${JSON.stringify(template)}`, () => {
      assert.deepEqual(parseMako(template).diagnostics, []);
    });
});

describe('a template that Mako refuses', () => {
  for (const [template, message] of REFUSED) {
    it(`gets one error at ${JSON.stringify(template)}`, () => {
      const text = template.replace(/[«»]/g, '');
      const { diagnostics } = parseMako(text);
      const places = diagnostics.map(
        ({ span: { start, end } }) =>
          `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
      );
      assert.deepEqual(places, [template]);
      assert.match(diagnostics[0]!.message, message);
    });
  }

  const fixes = {
    '% if a\n% endif': '% if a:\n% endif',
    '% if(a):\n% endif': '% if (a):\n% endif',
    '% if a:\n% end if': '% if a:\n% endif',
    '% for a in b:\n% endif': '% for a in b:\n% endfor',
    '%timeit f()': '%%timeit f()',
    '% for a in b:\n  % continue\n% endfor': '% for a in b:\n  <% continue %>\n% endfor',
    '<%def name="f"></%def>': '<%def name="f()"></%def>',
    '<%def name="f()"></%dfe>': '<%def name="f()"></%def>',
    '<%def name="f()"></def>': '<%def name="f()"></%def>',
    '<%def name="f()"><%/def>': '<%def name="f()"></%def>',
    '% if a:\r\n  endif\r': '% if a:\r\n  % endif\r',
    '<%inherit file="a">': '<%inherit file="a"/>',
    '<%inclde file="a"/>': '<%include file="a"/>',
    '<%include flie="a"/>': '<%include file="a"/>',
    '<%ui:card a=${1}/>': '<%ui:card a="${1}"/>',
    '<%ui:card a="1"b="2"/>': '<%ui:card a="1" b="2"/>',
    '<%block buffered="true"/>': '<%block buffered="True"/>',
    '<% a = 1 # one %>': '<% a = 1 # one \n%>',
  };
  for (const [text, cured] of Object.entries(fixes)) {
    it(`has a fix that cures ${JSON.stringify(text)}`, () => {
      const withBreak = (template: string) => `${template}\n`;
      assert.equal(fixed(withBreak(text)), withBreak(cured));
      assert.deepEqual(marked(withBreak(cured)), []);
    });
  }
});
