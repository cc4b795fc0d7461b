import assert from 'node:assert/strict';
import fc from 'fast-check';
import { generatePython } from '../../../../server/src/compiler/codegen/generate';
import { parseMako } from '../../../../server/src/compiler/mako/parse';
import { dedent } from '../../../support/fixture';
import { fuzzParameters } from '../../../support/fuzz';
import { makoSites } from '../../../support/mako-generator';

const OPTIONS = { defaultFilters: ['str'], bufferFilters: [], imports: [], enableLoop: true };

function generate(template: string, dialect?: Parameters<typeof generatePython>[2]) {
  const tree = parseMako(template);
  assert.deepEqual(tree.diagnostics, []);
  return generatePython(tree, OPTIONS, dialect);
}

function fetched(template: string): string[] {
  return [...generate(template).text.matchAll(/(\w+) = __mako\.variable/g)].map(
    ([, name]) => name!,
  );
}

describe('the Python for a template', () => {
  it('reads like the template', () => {
    const template = dedent(`
      <%! import math %>\\
      % for item in items:
      \${item.name | h}
      % endfor
    `);
    assert.equal(
      generate(template).text,
      dedent(`
        from mako import cache, filters, runtime
        from mako.runtime import STOP_RENDERING, UNDEFINED
        _exports = []


        import math 


        def render_body(context, **pageargs):
            with context.caller_stack as __caller:
                __shared = {"pageargs": pageargs}
                items = __mako.variable(context, "items")
                __write = context.writer()
                for item in items:
                    __write(filters.html_escape(str(item.name )))
                    __write("\\n")
            return ""
      `),
    );
  });

  for (const [rule, template, names] of [
    ['fetches what it reads', '${a.b(c, key=d)}', ['a', 'c', 'd']],
    ['leaves out what it assigns anywhere', '${a}${b}<% a = 1 %>', ['b']],
    [
      'leaves out module-level names and parameters',
      '<%! a = 1 %><%page args="b"/>${a}${b}${c}',
      ['c'],
    ],
    ["leaves out Mako's own filters", '${a | h, mine}', ['a', 'mine']],
    [
      'fetches once for a def inside a def',
      '<%def name="f()">${a}<%def name="g()">${a}${b}</%def></%def>',
      ['a', 'b'],
    ],
    ['overlooks the body of a class, as Mako does', '<%\nclass A:\n    b = c\n%>', []],
  ] as const) {
    it(rule, () => assert.deepEqual(fetched(template), names));
  }

  it('maps each name to its place and back', () => {
    const template = dedent(`
      <%page args="one=two"/><%inherit file="\${three}"/>
      <%def name="f(four=(five))" filter="six">\${seven | eight}</%def>
      % if nine:
      <%ns:ten eleven="a\${twelve}"/>
      % endif
      <%
      \tif thirteen:
      \t\tfourteen()
      %><%include file="a" args="key=fifteen"/>
    `);
    const names = /one|two|three|four\b|five|six|seven|eight|nine|\bten|eleven|twelve|\w+teen/g;
    for (const dialect of ['readable', 'traced', 'forgiving'] as const) {
      const { text, map } = generate(template, dialect);
      for (const { 0: name, index } of template.matchAll(names)) {
        const start = map.toGenerated(index) ?? assert.fail(`${name} is not mapped`);
        const end = start + name.length;
        assert.equal(text.slice(start, end), name);
        assert.deepEqual(map.toSourceExactly({ start, end }), {
          start: index,
          end: index + name.length,
        });
      }
    }
  });

  it('holds the same characters as the template wherever the map says so', () => {
    fc.assert(
      fc.property(makoSites(), ({ 'main.mako': template = '' }) => {
        const tree = parseMako(template);
        fc.pre(tree.diagnostics.length === 0);
        const { text, map } = generatePython(tree, OPTIONS, 'forgiving');
        for (const { source, generated } of map.segments.filter(({ verbatim }) => verbatim)) {
          assert.equal(
            text.slice(generated.start, generated.end),
            template.slice(source.start, source.end),
          );
        }
      }),
      fuzzParameters(50),
    );
  });

  it('stays the same for the engine when only text is edited', () => {
    const page = (text: string): string => `${text}<%block>\${a}${text}</%block>`;
    assert.equal(
      generate(page('Hi'), 'forgiving').text,
      generate(page('Hello\nthere'), 'forgiving').text,
    );
  });
});
