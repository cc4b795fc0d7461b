import assert from 'node:assert/strict';
import fs from 'node:fs';
import { normalizePath } from '../../../server/src/util/paths';
import { TestEngine } from '../../support/builtin-engine';
import { temporaryFolder } from '../../support/temporary-folder';

describe("the project's modules in the built-in engine", () => {
  const engine = TestEngine.forSuite();
  const folderOf = (files: Record<string, string>): string => normalizePath(temporaryFolder(files));

  it('can be imported, and read the files beside them', async () => {
    const folder = folderOf({
      'shop/__init__.py': 'from .prices import PRICE',
      'shop/prices.py':
        'import pathlib\nPRICE = (pathlib.Path(__file__).parent / "price.txt").read_text()',
      'shop/price.txt': '4 €',
    });
    const { output, files } = await engine.success('<%! import shop %>${shop.PRICE}', {
      modulePaths: [folder],
    });
    assert.equal(output, '4 €');
    assert(
      files.includes(`${folder}/shop/prices.py`) && files.includes(`${folder}/shop/price.txt`),
    );
  });

  it('run in the first of their folders, with the environment of the server', async () => {
    const template = '<% import os %>${open("note.txt").read()} ${os.environ["PATH"]}'.replace(
      'PATH',
      Object.keys(process.env).find((name) => /^path$/i.test(name))!,
    );
    const output = await engine.output(template, {
      modulePaths: [folderOf({ 'note.txt': 'note' })],
    });
    assert.equal(output, `note ${process.env.PATH}`);
  });

  it('are loaded again when edited, made or removed', async () => {
    const folder = folderOf({});
    const scene = { modulePaths: [folder] };
    const template = '<%! from tools import VALUE %>${VALUE}';
    assert.equal((await engine.error(template, scene)).type, 'ModuleNotFoundError');
    fs.writeFileSync(`${folder}/tools.py`, 'VALUE = 1');
    assert.equal(await engine.output(template, scene), '1');
    fs.writeFileSync(`${folder}/tools.py`, 'VALUE = 2');
    assert.equal(await engine.output(template, scene), '2');
    fs.rmSync(`${folder}/tools.py`);
    assert.equal((await engine.error(template, scene)).type, 'ModuleNotFoundError');
  });

  it("are not mixed up with another project's", async () => {
    const template = '<%! from app.tools import VALUE %>${VALUE}';
    assert.equal(await engine.output({ 'main.mako': template, 'app/tools.py': 'VALUE = 1' }), '1');
    assert.equal(await engine.output({ 'main.mako': template, 'app/tools.py': 'VALUE = 2' }), '2');
  });

  for (const change of [
    'open(file, "w")',
    'open(file, "a")',
    'open(file + "x", "w")',
    'os.remove(file)',
    'os.rename(file, file + "x")',
    'os.mkdir(file + "x")',
  ]) {
    it(`are safe from ${change}`, async () => {
      const folder = folderOf({ 'tools.py': 'VALUE = 1' });
      const template = `<% import os, tools; file = tools.__file__; ${change} %>`;
      assert.match(
        (await engine.error(template, { modulePaths: [folder] })).type,
        /OSError|PermissionError/,
      );
      assert.deepEqual(fs.readdirSync(folder), ['tools.py']);
      assert.equal(fs.readFileSync(`${folder}/tools.py`, 'utf8'), 'VALUE = 1');
    });
  }

  it('can take content through supports_caller', async () => {
    const files = {
      'main.mako': '<%namespace name="ui" module="ui"/><%ui:bold>text</%ui:bold>',
      'ui.py': [
        'from mako.runtime import capture, supports_caller',
        'from markupsafe import Markup',
        '@supports_caller',
        'def bold(context):',
        '    return Markup("<b>%s</b>") % capture(context, context["caller"].body)',
      ].join('\n'),
    };
    assert.equal(await engine.output(files), '<b>text</b>');
  });

  it("do not make a template's own state outlast a render", async () => {
    const template =
      '<%! seen = [] %><%def name="f()" cached="True"><% seen.append(1) %>${len(seen)}${n}</%def>${f()} ${f()}';
    assert.equal(await engine.output(template, { data: { n: 'a' } }), '1a 1a');
    assert.equal(await engine.output(template, { data: { n: 'b' } }), '1b 1b');
  });
});

describe('the standard library in the built-in engine', () => {
  const engine = TestEngine.forSuite();

  it("has strftime's GNU fields, as on Linux", async () => {
    const format = '%l:%M%P|%-l|%0l|%k|%^a %^B|%%l';
    const template = `<%! import datetime %>\${datetime.datetime(2020, 1, 2, 15, 4).strftime("${format}")}`;
    assert.equal(await engine.output(template), ' 3:04pm|3|03|15|THU JANUARY|%l');
  });
});
