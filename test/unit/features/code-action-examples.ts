/** Selections to extract, between « and ». The reference tests render each before and after. */
import { extractDef } from '../../../server/src/features/code-actions/extract-def';
import { applyFixes } from '../../../server/src/lint/fixes/apply';
import { Fixture } from '../../support/fixture';

/** The text after the refactoring, if it is offered. */
export function extracted(name: string, marked: string): string | undefined {
  const { template } = new Fixture({ [name]: marked.replace(/[«»]/g, '') });
  const [action] = extractDef(template, {
    start: marked.indexOf('«'),
    end: marked.indexOf('»') - 1,
  });
  return action && applyFixes(template.text, action.edits);
}

/** Title → the template, and the signature that the new def gets. */
export const MAKO_EXTRACTIONS: Record<string, [string, string]> = {
  'part of a line': ['<p>«a ${len("b")}» c</p>', 'extracted()'],
  'a loop variable': ['% for a in "xy":\n  «<li>${a}</li>»\n% endfor\n', 'extracted(a)'],
  'the loop itself': ['% for a in "xy":\n«${loop.index}${a}\n»% endfor\n', 'extracted(loop, a)'],
  'a whole loop': [
    '<% all = "xy" %>\n«% for a in all:\n${loop.index}${a}\n% endfor»\nend',
    'extracted(all)',
  ],
  'a loop whose variable is used again': [
    '«% for a in "x":\n${a}\n% endfor»\n% for a in "y":\n${a}\n% endfor',
    'extracted()',
  ],
  'arguments, but no module-level names': [
    '<%! B = 1 %><%def name="f(a)">«${a}${B}${g()}»</%def><%def name="g()"/>${f(2)}',
    'extracted(a)',
  ],
  'a nested def': [
    '<%def name="f()"><%def name="g()">g</%def>«${g()}»</%def>${f()}',
    'extracted(g)',
  ],
  'prose that looks like code': [
    '<% a = 1 %>«In this context, caller ID is on.»${a}',
    'extracted()',
  ],
  'a variable of its own': ['«<% a = 1 %>${a}» b', 'extracted()'],
  'a variable that either branch sets': [
    '% if 1:\n<% a = 1 %>\n% else:\n<% a = 2 %>\n% endif\n«${a}»\n',
    'extracted(a)',
  ],
  'a call with a body': [
    '<%def name="f()">${caller.body(b=1)}</%def><% a = 2 %>«<%self:f args="b">${a}${b}</%self:f>»',
    'extracted(a)',
  ],
  'the last lines, with no line break after them': ['a\n«% if 1:\nb\n% endif»', 'extracted()'],
  'CRLF and an escaped percent sign': ['a\r\n«%% b\r\nc»\r\nd\r\n', 'extracted()'],
  'a name that is taken': ['<%def name="extracted()"/>«a»', 'extracted2()'],
};

export const PLIM_EXTRACTIONS: Record<string, [string, string]> = {
  'an element with its children': ['-for a in "xy"\n  b\n  «li\n    i = a»\n  b\n', 'extracted(a)'],
  'text and output': ['-py a = 1\np\n  b\n  «| one\n  = a»\n  b', 'extracted(a)'],
};
