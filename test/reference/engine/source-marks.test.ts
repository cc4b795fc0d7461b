import assert from 'node:assert/strict';
import { TestEngine } from '../../support/builtin-engine';
import { ROOT, type Files } from '../../support/fixture';

describe('source marks', () => {
  const engine = TestEngine.forSuite();

  /** For each mark, its output and the template text that it leads to. */
  async function marks(templates: Files | string): Promise<string[][]> {
    const files = typeof templates === 'string' ? { 'main.mako': templates } : templates;
    const { output, sourceMarks } = await engine.success(files, { trace: true });
    return sourceMarks.map(({ path, span, output: { start, end }, copiedFrom }) => {
      const text = files[path.slice(ROOT.length + 1)]!;
      const printed = output.slice(start, end);
      if (copiedFrom === undefined) return [printed, text.slice(span.start, span.end)];
      assert.equal(text.slice(copiedFrom, copiedFrom + printed.length), printed);
      return [printed];
    });
  }

  it('lead from text to itself, and from a value to its expression', async () => {
    assert.deepEqual(await marks('🌱<b>${"🌱" * 2}</b>'), [
      ['🌱<b>'],
      ['🌱🌱', '${"🌱" * 2}'],
      ['</b>'],
    ]);
  });

  it('lead into other files', async () => {
    const files = {
      'main.mako': '<%inherit file="base.mako"/>page',
      'base.mako': '(${next.body()})',
    };
    assert.deepEqual(await marks(files), [['('], ['page'], [')']]);
  });

  it('lead to the line that calls context.write', async () => {
    assert.deepEqual(await marks('<%\n  x = 1\n  context.write("a")\n%>'), [
      ['a', 'context.write("a")'],
    ]);
  });

  it('follow text through a def that is buffered and trimmed', async () => {
    const template =
      '<%def name="f()" buffered="True" filter="trim">  <i>${1}</i> </%def>${"[" + f() + "]"}';
    const call = '${"[" + f() + "]"}';
    assert.deepEqual(await marks(template), [
      ['[', call],
      ['<i>'],
      ['1', '${1}'],
      ['</i>'],
      [']', call],
    ]);
  });

  it('follow text that is captured now and printed later', async () => {
    const template = '<%def name="f()"><p>${1}</%def><% text = capture(f) %>a${text}${text}';
    assert.deepEqual(await marks(template), [
      ['a'],
      ['<p>'],
      ['1', '${1}'],
      ['<p>'],
      ['1', '${1}'],
    ]);
  });

  it('lead to the tag whose filter changed the text', async () => {
    assert.deepEqual(await marks('<%block filter="h"><p></%block>'), [
      ['&lt;p&gt;', '<%block filter="h">'],
    ]);
  });

  it('leave captured text plain', async () => {
    const template =
      '<%def name="f()">abc</%def><% text = capture(f) %>${type(text).__name__} ${len(text)}';
    assert.equal(await engine.output(template, { trace: true }), 'str 3');
  });
});
