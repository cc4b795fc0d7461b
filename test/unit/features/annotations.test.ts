import assert from 'node:assert/strict';
import { span } from '../../../server/src/util/span';
import { findHints } from '../../../server/src/features/structure/hints';
import { findTokens } from '../../../server/src/features/structure/tokens';
import { applyEdits } from '../../support/edits';
import { fixture, type Files } from '../../support/fixture';

const LIBRARY = {
  'lib.mako': '<%def name="card(title, wide=False, *rest, tone=None)"/>',
  'helpers.py': 'def shout(context, text):\n    pass\n',
};
const UI = '<%namespace name="ui" file="lib.mako"/>';

describe('semantic tokens', () => {
  async function tokens(files: Files): Promise<string[]> {
    const { workspace, template } = await fixture({ ...files, ...LIBRARY });
    return findTokens(workspace, template).map(({ start, end, type, modifier }) =>
      [template.text.slice(start, end), type, modifier].filter(Boolean).join(' '),
    );
  }

  it('in Mako', async () => {
    const text = `${UI}<%def name="f(a)">\${len(a) + user.name | h, ui.card}</%def><%ui:card title="x"></%ui:card>`;
    assert.deepEqual(await tokens({ 'a.mako': text }), [
      'ui namespace declaration',
      'f function declaration',
      'a parameter declaration',
      'a parameter',
      'user variable context',
      'h decorator defaultLibrary',
      'ui namespace',
      'card decorator',
      'ui namespace',
      'card function',
      'title parameter',
      'ui namespace',
      'card function',
    ]);
  });

  it('in Plim, without what Plim adds or repeats', async () => {
    const text =
      '-namespace import="*" lib.mako\n-for row in rows\n  p **row == card(row)\n-call self:side\n  p';
    assert.deepEqual(await tokens({ 'a.plim': text }), [
      'row variable',
      'rows variable context',
      'row variable',
      'card function',
      'row variable',
      'self namespace defaultLibrary',
      'side function',
    ]);
  });
});

describe('inlay hints', () => {
  /** Each hint stands between « and ». */
  function shows(name: string, file: string, marked: string): void {
    it(name, async () => {
      const text = marked.replace(/«.*?»/g, '');
      const { workspace, template } = await fixture({ [file]: text, ...LIBRARY });
      const edits = findHints(workspace, template, span(0, text.length)).map(
        ({ position, label }) => ({
          range: { start: position, end: position },
          newText: `«${label}»`,
        }),
      );
      assert.equal(applyEdits(text, edits), marked);
    });
  }

  shows(
    'name positional arguments',
    'a.mako',
    `${UI}😀\${ui.card(«title=»'a', «wide=»True, 3, tone=1)}`,
  );
  shows('not where the value says it', 'a.mako', `${UI}\${ui.card(post.title, wide)}`);
  shows('not after unpacking', 'a.mako', `${UI}\${ui.card(*pair, 1)} \${len('a')}`);
  shows(
    'through capture and an alias',
    'a.mako',
    `${UI}<% c = ui.card %>\${capture(c, «title=»1)}`,
  );
  shows(
    "without a module function's context",
    'a.mako',
    '<%namespace name="h" module="helpers"/>${h.shout(«text=»1)}',
  );
  shows(
    'in Plim',
    'a.plim',
    '-namespace name="ui" lib.mako\r\np id=ui.card(«title=»1) = ui.card(«title=»2, «wide=»3',
  );
});
