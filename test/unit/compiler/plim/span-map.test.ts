import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { findTraps } from '../../../../server/src/compiler/plim/traps/find';
import { walk } from '../../../../server/src/compiler/plim/walk';
import { encloses, span, type Span } from '../../../../server/src/util/span';
import { fuzzParameters } from '../../../support/fuzz';
import {
  mutatedPlimTemplates,
  plimNoise,
  plimTemplates,
  PYTHON_NAME,
} from '../../../support/plim-generator';
import { lines, textAt } from './helpers';

const anyText = fc.oneof(plimTemplates, mutatedPlimTemplates, plimNoise);

function namesIn(text: string): Span[] {
  return [...text.matchAll(PYTHON_NAME)].map(({ 0: name, index }) =>
    span(index, index + name.length),
  );
}

describe("Plim's span map", () => {
  it('takes each Python name to its copy, and back', () => {
    const property = fc.property(plimTemplates, (source) => {
      const { text, map } = compilePlim(source);
      for (const name of namesIn(source)) {
        const start = map.toGenerated(name.start) ?? NaN;
        const copy = span(start, start + name.end - name.start);
        assert.equal(textAt(text, copy), textAt(source, name));
        assert.equal(map.toGenerated(name.end), copy.end);
        assert.deepEqual(map.toSourceExactly(copy), name);
      }
      for (const copy of namesIn(text)) {
        assert.equal(textAt(source, map.toSource(copy)), textAt(text, copy));
      }
    });
    fc.assert(property, fuzzParameters(300));
  });

  it('accounts for all of the Mako text, and copies are exact, whatever the source', () => {
    const property = fc.property(anyText, (source) => {
      const { text, map } = compilePlim(source);
      let covered = 0;
      for (const { source: origin, generated, verbatim } of map.segments) {
        assert.equal(generated.start, covered);
        assert.ok(origin.start <= origin.end && encloses(span(0, source.length), origin));
        if (verbatim) assert.equal(textAt(text, generated), textAt(source, origin));
        covered = generated.end;
      }
      assert.equal(covered, text.length);
    });
    fc.assert(property, fuzzParameters(1000));
  });

  it('keeps each node inside its parent and each problem inside the file', () => {
    const property = fc.property(anyText, (source) => {
      const { tree, diagnostics } = compilePlim(source);
      const assertInside = (inner: Span, outer = span(0, source.length)) =>
        assert.ok(
          inner.start <= inner.end && encloses(outer, inner),
          JSON.stringify(textAt(source, inner)),
        );
      walk(tree, assertInside);
      for (const diagnostic of [...diagnostics, ...findTraps(tree, diagnostics)])
        assertInside(diagnostic.span);
      for (const dropped of tree.dropped) assertInside(dropped);
    });
    fc.assert(property, fuzzParameters(1000));
  });

  it('takes an end line to the line that opened it', () => {
    const source = lines('-for a in b', '  p');
    const { text, map } = compilePlim(source);
    const start = text.indexOf('endfor');
    assert.equal(textAt(source, map.toSource(span(start, start + 6))), '-for a in b');
  });
});

describe('A cursor in half-typed Plim', () => {
  const examples: [plim: string, mako: string][] = [
    ['= ns.█', '${ns.█}'],
    ['= █', '${█}'],
    ['== █', '${█|n}'],
    ['p = █', '<p>${█}</p>'],
    ['p = a | █', '<p>${a |█}</p>'],
    ['p = f(a, b.█', '${f(a, b.█)}'],
    ['-def foo(█', 'name="foo(█)"'],
    ['-def foo(a, █', 'name="foo(a,█)"'],
    ['a href=${x.█', 'href="${x.█}"'],
    ['a href=${█', 'href="${█}"'],
    ['a href="/${x.█', 'href="/${x.█}"'],
    ['a href=url(a, █', 'href="${url(a,█)}"'],
    ['a(href=█', 'href="${█}"'],
    ['a(href=x.█', 'href="${x.█}"'],
    ['-if █', '%if █:'],
    ['-for a in █', '%for a in█:'],
    ['-unless x.█', '%if not (x.█):'],
    ['-call ui:█', '<%ui:█>'],
    ['-include parts/█', 'file="parts/█"'],
    ['-namespace import="a, █" ui.plim', 'import="a,█"'],
    ['p `b = x.█`', '<b>${x.█}</b>'],
    [lines('-py', '  a = █'), 'a =█\n%>'],
    [lines('-md', '  Hi ${x.█'), '${x.█}'],
  ];

  function withCursor(marked: string): string | undefined {
    const { text, map } = compilePlim(marked.replace('█', ''));
    const offset = map.toGenerated(marked.indexOf('█'));
    return offset === undefined ? undefined : `${text.slice(0, offset)}█${text.slice(offset)}`;
  }

  for (const [plim, mako] of examples) {
    it(`has a place in the Mako text: ${JSON.stringify(plim)}`, () => {
      const page = lines('h1 Before', plim, 'h2 = after()');
      for (const marked of [plim, page, page.replaceAll('\n', '\r\n')]) {
        const text = withCursor(marked);
        assert.ok(text?.includes(mako), `${JSON.stringify(marked)} gave ${JSON.stringify(text)}`);
      }
    });
  }

  it('has none where a new attribute would start', () => {
    assert.equal(withCursor('a href=url █'), undefined);
  });
});
