import assert from 'node:assert/strict';
import { decodeDataFile } from '../../../server/src/project/encoding/data-file';
import { layersOf, parseDataFile } from '../../../server/src/render/data/data-file';
import { DataError } from '../../../server/src/render/data/value';

function parse(name: string, content: string | Buffer) {
  return parseDataFile(`/app/${name}`, decodeDataFile(Buffer.from(content)));
}

/** The JSON that Python is given. */
function variables(name: string, content: string | Buffer): string {
  const { common } = parse(name, content);
  assert.equal(common.kind, 'values');
  return common.json;
}

function assertDiagnostic(name: string, marked: string, message: RegExp): void {
  assert.throws(
    () => parse(name, marked.replace('█', '')),
    (diagnostic) => {
      assert.ok(diagnostic instanceof DataError);
      assert.match(diagnostic.message, message);
      assert.equal(diagnostic.span.start, marked.indexOf('█'));
      return true;
    },
  );
}

describe('a data file', () => {
  it('keeps floats, large integers and the order of keys', () => {
    const json = '{"2":1.0,"1":12345678901234567890}';
    assert.equal(variables('a.json', json), json);
    assert.equal(variables('a.yaml', '2: 1.0\n1: 12345678901234567890'), json);
  });

  it('takes comments and trailing commas in JSON', () => {
    assert.equal(variables('a.json', '// who\n{"a": [1,], /* why */}'), '{"a":[1]}');
  });

  it("takes the numbers that Python's json module writes", () => {
    const json = '{"a":[NaN,Infinity,-Infinity,"NaN"]}';
    assert.equal(variables('a.json', json), json);
  });

  it('takes anchors and merges in YAML', () => {
    assert.equal(
      variables('a.yml', 'a: &base {x: 1}\nb: {<<: *base, y: no}'),
      '{"a":{"x":1},"b":{"x":1,"y":"no"}}',
    );
  });

  it('may be empty', () => {
    assert.equal(variables('a.json', '\n'), '{}');
    assert.equal(variables('a.yaml', '# nothing yet\n'), '{}');
  });

  const saved = {
    'with a byte-order mark': (text: string) => Buffer.from(`\ufeff${text}`),
    'as UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'as UTF-16 without a mark': (text: string) => Buffer.from(text, 'utf16le').swap16(),
    'with CRLF': (text: string) => text.replaceAll('\n', '\r\n'),
    'with CR': (text: string) => text.replaceAll('\n', '\r'),
  };
  for (const [how, save] of Object.entries(saved)) {
    it(`reads the same when saved ${how}`, () => {
      assert.equal(variables('a.json', save('{\n"a": "é\\n"\n}\n')), '{"a":"é\\n"}');
      assert.equal(variables('a.yaml', save('a: |\n  é\n')), '{"a":"é\\n"}');
    });
  }

  it('is refused in a code page, which it cannot declare', () => {
    const bytes = Buffer.from('{\n"a": "é"}', 'latin1');
    assert.throws(() => parse('a.json', bytes), /Line 2 is not valid UTF-8/);
  });

  const mistakes = [
    ['a.json', '{"a": 1\n █"b": 2}', /comma expected/],
    ['a.json', '{"a": █True}', /Write true for True/],
    ['a.json', "{█'a': 1}", /double quotes/],
    ['a.json', '█[1]', /holds one object/],
    ['a.json', '{█"$user": 1}', /without "\$"/],
    ['a.json', '{█"$scenarios": []}', /names of scenarios/],
    ['a.json', '{"$scenarios": {█"Empty": 1}}', /A scenario holds an object/],
    ['a.json', `{"a":${'['.repeat(199)}█${'['.repeat(100_000)}`, /nested more than 200/],
    ['a.yaml', 'a: 1\n█a: 2', /unique/],
    ['a.yaml', 'a: █*b', /No anchor &b/],
    ['a.yaml', 'a: █!!python/object:os.system x', /not valid YAML/],
    ['a.yaml', 'a: 1\n█---\nb: 2', /one document/],
    ['a.yaml', '$scenarios:\n  █Empty: [1]', /A scenario holds an object/],
  ] as const;
  for (const [name, marked, message] of mistakes) {
    it(`shows the mistake in ${JSON.stringify(marked.slice(0, 40))}`, () => {
      assertDiagnostic(name, marked, message);
    });
  }

  it('is refused when it contains itself', () => {
    assert.throws(() => parse('a.yaml', 'a: &a [*a]'), /contains itself/);
  });
});

describe('scenarios', () => {
  const shared = () => parse('shared.json', '{"a": 1, "$scenarios": {"Guest": {"user": null}}}');
  const own = () => parse('own.yaml', 'user: Ada\n$scenarios:\n  Empty: {items: []}');
  const applied = (scenario?: string) =>
    layersOf([shared(), own()], scenario).map((layer) => layer.kind === 'values' && layer.json);

  it('are listed by name', () => {
    assert.deepEqual([shared().scenarios, own().scenarios], [['Guest'], ['Empty']]);
  });

  it('do not apply unless chosen', () => {
    assert.deepEqual(applied(), ['{"a":1}', '{"user":"Ada"}']);
  });

  it('win over the common data of every file', () => {
    assert.deepEqual(applied('Guest'), ['{"a":1}', '{"user":"Ada"}', '{"user":null}']);
  });
});
