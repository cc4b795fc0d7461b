import assert from 'node:assert/strict';
import { makoConfiguration, plimConfiguration } from '../../../syntaxes/src/configurations';

function assertMatches(pattern: string, lines: { yes: string[]; no: string[] }): void {
  const matching = [...lines.yes, ...lines.no].filter((line) => new RegExp(pattern).test(line));
  assert.deepEqual(matching, lines.yes);
}

/** What Enter does at the cursor mark. */
function onEnter({ onEnterRules }: Pick<typeof plimConfiguration, 'onEnterRules'>, line: string) {
  const [before = '', after = ''] = line.split('█');
  return onEnterRules.find(
    ({ beforeText, afterText }) =>
      new RegExp(beforeText).test(before) && new RegExp(afterText ?? '').test(after),
  )?.action.indent;
}

describe('Mako language configuration', () => {
  const { indentationRules, folding, wordPattern } = makoConfiguration;

  it('indents after a line that opens something', () => {
    assertMatches(indentationRules.increaseIndentPattern, {
      yes: [
        '% if a:',
        '  %for a in b:  # why',
        '% else:',
        '<%def name="f(a=\'>\')">',
        '<%ui:card>',
        '<%',
        '<%!',
        '<ul class="${a}">',
        '<li><a href="/">',
        '<colgroup>',
        'f({',
      ],
      no: [
        '% endif',
        '100% if a:',
        '## <div>',
        '<%include file="a"/>',
        '<% a = 1 %>',
        '<%block name="a">b</%block>',
        '<p>a</p>',
        '<br>',
        '<img src="a">',
        '<!DOCTYPE html>',
        '${a}',
      ],
    });
  });

  it('outdents a line that closes something', () => {
    assertMatches(indentationRules.decreaseIndentPattern, {
      yes: ['  % endfor', '%else:', '% elif a:', '% except E:', '</%def>', '</ul>', '%>', '})'],
      no: ['% if a:', '% elsewhere', '<p></p>', 'a %>'],
    });
  });

  it('opens a line between a pair', () => {
    assert.equal(onEnter(makoConfiguration, '<%def name="f()">█</%def>'), 'indentOutdent');
    assert.equal(onEnter(makoConfiguration, '<% █ %>'), 'indentOutdent');
    assert.equal(onEnter(makoConfiguration, '<p><br>█</p>'), undefined);
  });

  it('marks only regions, since the minimap shows each marker as a heading', () => {
    assertMatches(folding.markers.start, {
      yes: ['## region a'],
      no: ['% if a:', '## regional'],
    });
    assertMatches(folding.markers.end, { yes: ['## endregion'], no: ['% endif'] });
  });

  it('takes names, but no punctuation, for words', () => {
    const words = '<%ui:card data-id="${été.b_1|h}" -if'.match(
      new RegExp(wordPattern.pattern, `g${wordPattern.flags}`),
    );
    assert.deepEqual(words, ['ui', 'card', 'data-id', 'été', 'b_1', 'h', 'if']);
  });
});

describe('Plim language configuration', () => {
  const cases = {
    indent: [
      '-if a[1:]█',
      '  - else█',
      '-def f(a)█',
      '-py!█',
      '---█',
      '-md█',
      '|█',
      'ul█',
      '.a#b█',
      'a href="/a b" id=c█',
      'a(href=f(1))█',
      'li.a: a href="/"█',
      'script█',
    ],
    outdent: ['  -return█'],
    keep: [
      '█',
      '  █',
      '-if a: p b█',
      '-py a = 1█',
      '-include a.plim█',
      'p text█',
      'p = a█',
      '| text█',
      'br█',
      'img src="a"█',
      'doctype html█',
      'p█ text',
    ],
  };

  for (const [action, lines] of Object.entries(cases)) {
    it(`on Enter, knows when to ${action}`, () => {
      for (const line of lines)
        assert.equal(onEnter(plimConfiguration, line) ?? 'keep', action, line);
    });
  }

  it('folds regions', () => {
    const { start, end } = plimConfiguration.folding.markers;
    assertMatches(start, { yes: ['  / region a'], no: ['/ endregion', 'p region'] });
    assertMatches(end, { yes: ['/ endregion'], no: ['/ region'] });
  });
});
