import assert from 'node:assert/strict';
import { hostLanguageByName } from '../../../server/src/project/languages';
import { CONTRIBUTIONS } from '../../../syntaxes/src/outputs';
import { assertScopes } from './highlighting';
import { loadTokenizer } from './tokenizer';

/** For each host: a line with a piece of its own syntax and then a Mako expression, and that piece's scope. */
const SAMPLES: Record<string, [string, string]> = {
  c: ['«int» a_${«name»} = 1;', 'storage.type'],
  cpp: ['«int» a = ${«name»};', 'storage.type'],
  css: ['a { «color»: ${«name»}; }', 'support.type.property-name'],
  go: ['«package» ${«name»}', 'keyword'],
  ini: ['«key» = ${«name»}', 'keyword.other.definition'],
  java: ['«int» a = ${«name»};', 'storage.type'],
  javascript: ['«const» a = "${«name»}";', 'storage.type'],
  json: ['{"a": «1», "b": ${«name»}}', 'constant.numeric'],
  latex: ['«\\textbf»{${«name»}}', 'support.function'],
  less: ['a { «color»: ${«name»}; }', 'support.type.property-name'],
  markdown: ['# «Title» ${«name»}', 'markup.heading'],
  python: ['«import» ${«name»}', 'keyword.control.import'],
  restructuredtext: ['«**a**» ${«name»}', 'markup.bold'],
  rust: ['«let» a = ${«name»};', 'storage.type'],
  scss: ['«$a»: ${«name»};', 'variable'],
  shellscript: ['«echo» "${«name»}"', 'support.function'],
  sql: ['«SELECT» ${«name»};', 'keyword'],
  systemverilog: ['«module» ${«name»};', '-meta'],
  text: ['«<p>» ${«name»}', 'plain'],
  toml: ['«key» = "${«name»}"', 'keyword.other.definition'],
  typescript: ['«const» a = ${«name»};', 'storage.type'],
  xml: ['<«a» b="${«name»}"/>', 'entity.name.tag'],
  yaml: ['«key»: a ${«name»}', 'entity.name.tag'],
};

const EXPRESSION = 'meta.template.expression.mako meta.embedded.line.python';

describe('Mako over a host language', () => {
  for (const { id, extensions } of CONTRIBUTIONS.languages.filter(({ id }) => id.includes('-'))) {
    const host = id.replace('mako-', '');

    it(`highlights both in ${id}`, async () => {
      const [line, scope] = SAMPLES[host] ?? assert.fail(`no sample of ${host}`);
      const example = `## «note»\n% «if» a:\n${line}\n% «endif»\n<%«def» name="f()"/>`;
      const control = 'keyword.control.mako';
      const tokenize = await loadTokenizer(id);
      assertScopes(
        tokenize,
        example,
        'comment.line.number-sign.mako',
        control,
        scope,
        EXPRESSION,
        control,
        'entity.name.tag.mako',
      );
    });

    it(`agrees with the server on which files are ${id}`, () => {
      for (const extension of extensions) assert.equal(hostLanguageByName(`/a${extension}`), host);
    });
  }

  it('finds control lines in a Markdown list', async () => {
    const tokenize = await loadTokenizer('mako-markdown');
    assertScopes(tokenize, '- a\n  % «if» b:\n  c', 'keyword.control.mako');
  });

  it('lets control lines ignore the indentation of YAML', async () => {
    const tokenize = await loadTokenizer('mako-yaml');
    const example = 'a:\n  b: |\n    c\n% «endif»\n  «d»: [«1», «true», «"e # f"», «it\'s»] «# g»';
    const scopes = ['entity.name.tag', 'constant.numeric', 'constant.language', 'string.quoted'];
    assertScopes(
      tokenize,
      example,
      'keyword.control.mako',
      ...scopes,
      'string.unquoted',
      'comment',
    );
  });

  it('accepts a Python def whose name is interpolated', async () => {
    assertScopes(await loadTokenizer('mako-python'), 'def f_${a}() «->» None:', '-invalid');
  });

  it('finds Mako in Python strings and comments', async () => {
    const tokenize = await loadTokenizer('mako-python');
    const example = '"""${«a»}\n«b»"""\n# ${«c»}\ndef ${«d»}(): «pass»';
    assertScopes(tokenize, example, EXPRESSION, 'string', EXPRESSION, EXPRESSION, 'keyword');
  });
});
