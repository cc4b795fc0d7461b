/**
 * Random Mako templates that mostly compile. They draw on a few names for every purpose, so that
 * variables, parameters, defs and imports collide, which is where Mako's scoping shows.
 */
import fc from 'fast-check';
import { LeafWriter, type Surroundings } from './mako-generator-leaves';

/** What to render them with. `c` is left undefined. */
export const GENERATOR_DATA = { a: ' A<1> ', b: 'b&é', n: 2, items: ['p', 'q'], flag: false };

/** A layout, a library of defs and a partial for `main.mako`, which is the one to render. */
export function makoSites(): fc.Arbitrary<Record<string, string>> {
  return fc.noBias(fc.infiniteStream(fc.nat())).map((numbers) => new SiteWriter(numbers).site());
}

const SIGNATURES = [
  '',
  '',
  'a="d"',
  'v="w", *rest',
  'b=(1, 2), **more',
  'v=1, *, n=5',
  '*rest, a="k"',
];

const MODULE_CODE = `<%!
    title = "T"
    def shout(text):
        return text.upper()
    def wrap(mark):
        return lambda text: mark + text + mark
    def twice(function):
        def decorated(context, *args, **kwargs):
            function(*args, **kwargs)
            return function(*args, **kwargs)
        return decorated
%>`;

class SiteWriter extends LeafWriter {
  private counter = 0;
  private freeBlocks: string[] = [];

  site(): Record<string, string> {
    const namespace = this.pick([
      ['<%namespace name="lib" file="lib.mako"/>', 'lib.one', 'lib.two'],
      ['<%namespace file="lib.mako" import="*"/>', 'one', 'two'],
      ['<%namespace name="lib" file="/lib.mako" import="two"/>', 'lib.one', 'two'],
      [
        `<%namespace name="own">${this.def('f', { depth: 1, callables: [] })}</%namespace>`,
        'own.f',
      ],
    ]);
    const [declaration = '', ...members] = namespace;
    const parent = this.pick(['', '', 'base', 'middle']);
    const inherit = parent && `<%inherit file="${parent}.mako"/>`;
    const inherited = parent ? ['parent.kept', 'self.shared.one'] : [];
    const shared = '<%namespace name="shared" file="lib.mako" inheritable="True"/>';
    const partial = '<%include file="part.mako" args="v=a"/>';
    return {
      'main.mako': this.template(
        inherit + declaration,
        ['f', 'g', 'kept'],
        [...members, ...inherited],
        this.maybe(3, partial),
      ),
      'middle.mako': this.template(
        '<%inherit file="base.mako"/>',
        ['kept'],
        ['parent.kept'],
        '${next.body()}',
      ),
      'base.mako': this.template(
        shared,
        ['kept'],
        [],
        this.pick(['${next.body()}', '${self.body(v="s")}']),
      ),
      'lib.mako': this.template('', ['one', 'two'], [], ''),
      'part.mako': this.template('', [], [], '${context.get("v")}'),
    };
  }

  /** A def calls only those before it, so that every render ends. */
  private template(head: string, defs: string[], outside: string[], ending: string): string {
    this.freeBlocks = ['top', 'side'];
    const page = this.maybe(
      3,
      `<%page ${this.pick(['args="v=\'P\'"', 'args="a, v=0"', 'expression_filter="h"', 'expression_filter="n, str, trim"'])}/>`,
    );
    let callables = outside;
    const definitions = defs.map((name) => {
      const text = this.def(name, { depth: 2, callables });
      callables = [...callables, name, `${this.pick(['self', 'local'])}.${name}`];
      return text;
    });
    const body = this.nodes({ depth: head.includes('namespace') ? 3 : 1, callables });
    const variable = page.includes('args') ? '' : '<% v = "V" %>';
    return [head, page, MODULE_CODE, variable, ...definitions, body, ending].join('\n');
  }

  private nodes(around: Surroundings): string {
    let nodes = '';
    for (let count = 1 + this.below(3); count > 0; count--) {
      const isLeaf = around.depth === 0 || this.below(5) < 2;
      nodes += isLeaf ? this.leaf(around) : this.compound({ ...around, depth: around.depth - 1 });
    }
    return nodes;
  }

  private compound(around: Surroundings): string {
    const inner = (changes: Partial<Surroundings> = {}): string =>
      this.nodes({ ...around, ...changes });
    const test = (): string =>
      this.pick(['flag', 'not flag', 'c', 'n > 1', 'c is UNDEFINED', 'caller']);
    const otherwise = (): string => this.maybe(3, `\n% else:\n${inner()}`);
    const inFunction = { inLoop: around.inLoop && this.below(4) === 0 };
    return this.oneOf(
      () =>
        `\n% if ${test()}:\n${inner()}${this.maybe(3, `\n%elif ${test()}: # why\n${inner()}`)}${otherwise()}\n% endif\n`,
      () => {
        const header = this.pick([
          'i in items',
          'i in range(n)',
          'i, j in enumerate(items)',
          '(i, j) in [(1, 2)]',
          'b in "xy"',
          'i in []',
        ]);
        return `\n  % for ${header}:\n${inner({ inLoop: true })}${otherwise()}\n  % endfor\n`;
      },
      () =>
        `\n% try:\n${inner()}\n% except ${this.pick(['NameError', 'Exception', 'TypeError as e'])}:\n${inner()}\n% endtry\n`,
      () => `\n<%block${this.options()}>${inner(inFunction)}</%block>\n`,
      () => {
        const name = around.inDef || around.inCall ? undefined : this.freeBlocks.pop();
        return name
          ? `<%block name="${name}"${this.options()}>${inner({ inLoop: false })}</%block>`
          : inner();
      },
      () => {
        const name = `nested${this.counter++}`;
        return this.def(name, { ...around, ...inFunction }) + (around.inDef ? `\${${name}()}` : '');
      },
      () => this.callTag({ ...around, ...inFunction }),
    );
  }

  private def(name: string, around: Surroundings): string {
    const body = this.nodes({ ...around, inDef: true });
    const content = this.pick([
      '',
      '${caller.body() if caller else ""}',
      "${caller.extra() if caller and hasattr(caller, 'extra') else ''}",
    ]);
    return `<%def name='${name}(${this.pick(SIGNATURES)})'${this.options()}>[${body}${content}]</%def>`;
  }

  private callTag(around: Surroundings): string {
    if (around.callables.length === 0) return this.leaf(around);
    const callee = this.pick(around.callables);
    const inside = { ...around, inCall: true };
    const content = this.nodes(inside) + this.maybe(3, this.def('extra', { ...inside, depth: 0 }));
    const parameters = this.maybe(4, ' args="b=\'arg\'"');
    if (!callee.includes('.') || this.below(2) === 0) {
      return `<%call expr="${callee}()"${parameters}>${content}</%call>`;
    }
    const name = callee.replace(/\.(?=\w+$)/, ':');
    return `<%${name}${this.maybe(8, ' v="x${b}y"')}${parameters}>${content}</%${name}>`;
  }

  private options(): string {
    return this.pick([
      '',
      '',
      '',
      '',
      '',
      ' buffered="True"',
      ' filter="trim"',
      ' filter="h, shout"',
      ' buffered="True" filter="shout"',
      ' cached="True"',
      ' cached="True" cache_key="${b}"',
      ' decorator="twice"',
    ]);
  }
}
