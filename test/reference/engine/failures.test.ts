import assert from 'node:assert/strict';
import type { Frame } from '../../../server/src/render/engine';
import { TestEngine } from '../../support/builtin-engine';
import { ROOT, type Files } from '../../support/fixture';

/** `lib.mako card: 1 / 0` */
function show(files: Files, { path, name, span, line }: Frame): string {
  const file = Object.keys(files).find((each) => path.endsWith(`/${each}`)) ?? path;
  const text = files[file] ?? '';
  return `${file} ${name}: ${span ? text.slice(span.start, span.end) : text.split('\n')[line!]?.trim()}`;
}

describe('a failure in the built-in engine', () => {
  const engine = TestEngine.forSuite();

  async function traceback(files: Files): Promise<string[]> {
    return (await engine.error(files)).traceback.map((frame) => show(files, frame));
  }

  it('is placed on the very code that failed, after any characters', async () => {
    assert.deepEqual(await traceback({ 'main.mako': '🌱 ${"é🌱" + str(1 / 0) | h}' }), [
      'main.mako body: 1 / 0',
    ]);
  });

  it('is placed inside a code block', async () => {
    const files = { 'main.mako': '<%\r\n\tif True:\r\n\t\tx = [][0]\r\n%>' };
    assert.deepEqual(await traceback(files), ['main.mako body: [][0]']);
  });

  it('is placed in the Plim', async () => {
    assert.deepEqual(await traceback({ 'main.plim': 'ul\n  li = int("x")\n' }), [
      'main.plim body: int("x")',
    ]);
  });

  it('leads through layouts, defs, content and Python modules', async () => {
    const files = {
      'main.mako':
        '<%inherit file="base.mako"/><%namespace name="ui" file="ui.mako"/><%! import tools %><%ui:card>${tools.fail()}</%ui:card>',
      'base.mako': '${next.body()}',
      'ui.mako': '<%def name="card()">${caller.body()}</%def>',
      'tools.py': 'def fail():\n    raise ValueError("no")\n',
    };
    assert.deepEqual(await traceback(files), [
      'base.mako body: next.body()',
      'main.mako body: <%ui:card>',
      'ui.mako card: caller.body()',
      'main.mako body: tools.fail()',
      'tools.py fail: raise ValueError("no")',
    ]);
  });

  for (const [template, type] of [
    ['${"x" | h}${other or ""}${missing}', 'NameError'],
    ['${missing.name}', 'AttributeError'],
    ['${missing()}', 'TypeError'],
    ['${"other" + missing}', 'TypeError'],
    ['${f"{missing}"}', 'NameError'],
    ['${"x" | missing}', 'TypeError'],
    ['${missing | n}', 'TypeError'],
    ['% for item in missing:\n% endfor', 'TypeError'],
    ['% for item in missing:\n${loop.index}\n% endfor', 'TypeError'],
    ['<%def name="f(a)">${a}</%def>${f(missing)}', 'NameError'],
    ['<%missing:card/>', 'AttributeError'],
    ['${missing}<% missing = 1 %>', 'UnboundLocalError'],
  ] as const) {
    it(`names the undefined variable of ${JSON.stringify(template)}`, async () => {
      const error = await engine.error(template);
      assert.deepEqual([error.type, error.variable], [type, 'missing']);
      assert.match(error.message, /'missing'/);
    });
  }

  it('points at the first use of the variable, when undefined ones are strict', async () => {
    const files = { 'main.mako': 'text\n${1 + missing}' };
    const error = await engine.error(files, { settings: { strictUndefined: true } });
    assert.equal(error.variable, 'missing');
    assert.deepEqual(error.traceback.at(-1)?.span, { start: 11, end: 18 });
  });

  it('points at the tag whose template is missing', async () => {
    const files = { 'main.mako': 'a <%include file="gone.mako"/>' };
    assert.match((await engine.error(files)).message, /gone\.mako/);
    assert.deepEqual(await traceback(files), ['main.mako body: <%include file="gone.mako"/>']);
  });

  it('points into a template that does not compile, with or without placeholders', async () => {
    const files = { 'main.mako': '<%include file="part.mako"/>', 'part.mako': '% endif' };
    for (const placeholders of [false, true]) {
      const { type, traceback } = await engine.error(files, { placeholders });
      assert.equal(type, 'SyntaxException');
      assert.deepEqual(
        traceback.map(({ path }) => path),
        [`${ROOT}/main.mako`, `${ROOT}/part.mako`],
      );
    }
  });

  it('points at the line of a module that does not compile', async () => {
    const files = { 'main.mako': '<%! import tools %>', 'tools.py': 'a = 1\nb = = 2\n' };
    assert.equal((await traceback(files)).at(-1), 'tools.py <module>: b = = 2');
  });

  it('points at the page that lacks an argument', async () => {
    assert.deepEqual(await traceback({ 'main.mako': 'a <%page args="x"/>' }), [
      'main.mako body: <%page args="x"/>',
    ]);
  });

  it('says so when the def to render does not exist', async () => {
    assert.match(
      (await engine.error('text', { def: 'card' })).message,
      /no top-level def or block named 'card'/,
    );
  });

  it('says so when a template inherits from itself', async () => {
    assert.match(
      (await engine.error('<%inherit file="main.mako"/>')).message,
      /inherits from itself/,
    );
  });
});
