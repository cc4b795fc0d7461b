import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { filesUnder } from '../../scripts/files';
import { parseMako } from '../../server/src/compiler/mako/parse';
import { walk } from '../../server/src/compiler/mako/walk';
import { dedentBlock } from '../../server/src/compiler/python/dedent';
import { parseFully } from '../../server/src/compiler/python/pyright/parse';
import { parseQuickly } from '../../server/src/compiler/python/quick/parse';
import { span } from '../../server/src/util/span';
import { CORPUS_PACKAGES, corpusFolder, corpusTemplates } from '../support/corpus';
import { fuzzParameters } from '../support/fuzz';

const PIECES = [
  ...`( ) [ ] { } , : ; = == := * ** . - ! < @ -> ' " \\ # 0 1 f r b x None {x} {{ "a" ()`.split(
    ' ',
  ),
  ...'not in is if else for lambda and yield del as from import await'
    .split(' ')
    .map((word) => ` ${word} `),
  ...['', ' ', '\t', '\n', '\r\n', '\\\n', '\n    ', ' for x in y'],
];

/** Each construct that the quick parser knows, as real code has few of some. */
const CONSTRUCTS = [
  'def f(a, b=1, *, c, d: int = 2, **e) -> x: return a, b,',
  'def f(*a, b): yield a',
  'lambda a, *b, c=1, **d: (a if b else c)',
  'a[1:], a[:2], a[::3, ...], a[:], (a)[(b):(c)]',
  '-a ** -b * ~c // 1e3 % 0xf @ 0o7 + 1.5 << 2 & a ^ b | c',
  'not a < b <= c is not d not in e and (f or (g))',
  '[*a, b], (*a,), {a, b}, {**a, b: c}, {a: b for a, b in c if d if e}, (a for a in b), ()',
  'f(a for a in b); f(a, *b, c=1, **d); a.b += 1; del a[0]',
  String.raw`'a\n\x41\u00e9\101\d' "b" r'\n' u'''c''', b'\0'`,
  'f"{a!r:>3} {{b}} {c[0]}" "d"',
  'a = (b, [c.d]) = e\nf: g = h\ni.j: k',
  'import a.b as c, d\nfrom ..a import (b as c, d,)\nfrom . import *',
  'if a := b:\n  pass\nelif c: global d, e\nelse:\n  assert a, b',
  'for a, in b, c:\n  break\nelse:\n  while a: continue',
  'try:\n  raise a from b\nexcept c as d: raise\nexcept: pass\nelse: pass\nfinally: pass',
  '@a.b(c)\nclass D(e, f=g):\n  # note\n\n  with a as (b, c), d: e \\\n    .f',
];

/** Whether the quick parser took the text. If it did, Pyright must find the same tree and no fault. */
function agrees(text: string): boolean {
  const body = parseQuickly(text, span);
  // Through JSON, a field that is undefined equals one that is absent.
  const plain = (tree: unknown): unknown => JSON.parse(JSON.stringify(tree));
  if (body) assert.deepEqual(plain({ body, diagnostics: [] }), plain(parseFully(text, span)), text);
  return body !== undefined;
}

function shareTaken(texts: readonly string[]): number {
  return texts.filter(agrees).length / texts.length;
}

function templateCode(): string[] {
  const code = new Set<string>();
  for (const path of corpusTemplates()) {
    walk(parseMako(fs.readFileSync(path, 'utf8')), (node) => {
      if (node.kind === 'expression') code.add(node.code.text.trim());
      if (node.kind === 'code') code.add(dedentBlock(node.code.text).text);
      if (node.kind === 'control') code.add(`${node.clauses[0]!.header.text} pass`);
    });
  }
  return [...code];
}

/** Every fourth Python file of the packages. */
function modules(): string[] {
  return CORPUS_PACKAGES.map(corpusFolder)
    .flatMap((folder) => filesUnder(folder).map((file) => join(folder, file)))
    .filter((path) => path.endsWith('.py'))
    .filter((_, index) => index % 4 === 0)
    .map((path) => fs.readFileSync(path, 'utf8'));
}

describe("the quick Python parser, against Pyright's", () => {
  it('takes each construct that it knows', () => {
    assert.deepEqual(
      CONSTRUCTS.filter((text) => !agrees(text)),
      [],
    );
  });

  it('takes nearly all the code in real templates', () => {
    assert.ok(shareTaken(templateCode()) > 0.99);
  });

  it('takes most real modules whole', () => {
    assert.ok(shareTaken(modules()) > 0.8);
  });

  it('takes nothing that Pyright refuses or reads otherwise', () => {
    const definitions = modules().flatMap((text) => text.split(/\n\n+(?=\S)/));
    const samples = [...templateCode(), ...definitions].filter(({ length }) => length < 400);
    const real = fc.nat(samples.length - 1).map((index) => samples[index]!);
    const sample = fc.oneof(real, fc.constantFrom(...CONSTRUCTS));
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...PIECES));
    const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(sample, edits, (original, changes) => {
        let text = original;
        for (const [place, cut, piece] of changes) {
          const at = place % (text.length + 1);
          text = text.slice(0, at) + piece + text.slice(at + cut);
        }
        agrees(text);
      }),
      fuzzParameters(5000),
    );
  });
});
