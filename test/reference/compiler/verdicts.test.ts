import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { bindNames } from '../../../server/src/analysis/names/bind';
import { parseMako } from '../../../server/src/compiler/mako/parse';
import {
  childrenOf,
  fragmentsOf,
  walk,
  type AnyNode,
} from '../../../server/src/compiler/mako/walk';
import { encloses, type Span } from '../../../server/src/util/span';
import { decodeTemplate } from '../../../server/src/project/encoding/template';
import { corpusTemplates } from '../../support/corpus';
import { fuzzParameters } from '../../support/fuzz';
import { mutationsOf } from '../../support/mutations';
import { runReference } from '../../support/reference';
import { REFUSED } from '../../unit/compiler/mako/refused';
import { mayBeGarbled, namesCharacter } from '../known-differences';

function refusals(templates: string[]): (string | null)[] {
  return runReference(join(__dirname, 'verdicts.py'), templates) as (string | null)[];
}

/** We take the f-strings of Python 3.12 and later. */
function needsNewFStrings(text: string, refusal: string): boolean {
  const hasBreakInField = /\bf(?:"[^"\n]*\{[^"}]*|'[^'\n]*\{[^'}]*)\n/.test(text);
  if (hasBreakInField && refusal.includes('unterminated string')) return true;
  return /f-string|unterminated string.*\bf\\?["']/.test(refusal);
}

function disagreements(templates: string[]) {
  return refusals(templates)
    .map((mako, index) => ({
      text: templates[index]!,
      mako,
      ours: parseMako(templates[index]!).diagnostics[0]?.message,
    }))
    .filter(({ text, mako, ours }) => !mako !== !ours && !needsNewFStrings(text, mako ?? ''))
    .filter(
      ({ text, ours }) => ours !== undefined || !(mayBeGarbled(text) || namesCharacter(text)),
    );
}

describe('the Mako parser and the real Mako', () => {
  let real: string[];
  let constructs: string[];

  before(() => {
    real = corpusTemplates().map((path) => decodeTemplate(fs.readFileSync(path)).text);
    const found = new Set<string>();
    for (const text of real) {
      walk(parseMako(text), ({ kind, start, end }) => {
        if (kind !== 'text' && kind !== 'clause' && end - start < 300)
          found.add(text.slice(start, end));
      });
    }
    constructs = [...found];
  });

  it('both refuse every example of a refusal', () => {
    const templates = REFUSED.map(([marked]) => marked.replace(/[«»]/g, ''));
    const verdicts = refusals(templates);
    assert.deepEqual(
      templates.filter((_, index) => !verdicts[index]),
      [],
    );
  });

  it('refuse the same real templates', () => {
    assert(real.length > 500);
    assert.deepEqual(disagreements(real), []);
  });

  it('refuse the same mutations of real constructs', () => {
    const templates = fc.sample(mutationsOf(constructs), fuzzParameters(3000));
    assert.deepEqual(disagreements(templates), []);
  });

  it('keeps every range inside its parent, however a real template is damaged', () => {
    const small = real.filter((text) => text.length < 4000);
    const assertInside = (outer: Span, inner: Span) =>
      assert(
        inner.start <= inner.end && encloses(outer, inner),
        JSON.stringify([outer.start, outer.end, inner.start, inner.end]),
      );
    const checkNode = (node: AnyNode): void => {
      for (const fragment of fragmentsOf(node)) assertInside(node, fragment);
      let offset = node.start;
      for (const child of childrenOf(node)) {
        assertInside({ start: offset, end: node.end }, child);
        offset = child.end;
        checkNode(child);
      }
    };
    const property = fc.property(mutationsOf(small, 8), (text) => {
      const tree = parseMako(text);
      checkNode(tree);
      for (const { span, fix } of tree.diagnostics)
        for (const each of [span, fix?.span ?? span]) assertInside(tree, each);
      for (const occurrence of bindNames(tree).occurrences) assertInside(tree, occurrence);
    });
    fc.assert(property, fuzzParameters(1000));
  });
});
