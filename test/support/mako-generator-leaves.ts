const VARIABLES = ['a', 'a', 'b', 'b', 'n', 'v', 'c'];
const FILTERS = [
  'h',
  'x',
  'u',
  'trim',
  'entity',
  'n',
  'str',
  'unicode',
  'decode.utf8',
  'shout',
  'wrap("*")',
];

/** What surrounds the node being written. */
export interface Surroundings {
  readonly depth: number;
  /** Expressions that call a def. */
  readonly callables: readonly string[];
  readonly inLoop?: boolean;
  readonly inDef?: boolean;
  readonly inCall?: boolean;
}

/** Writes random text, expressions and code for `mako-generator.ts`. */
export class LeafWriter {
  constructor(private readonly numbers: Iterator<number>) {}

  protected leaf(around: Surroundings): string {
    return this.oneOf(
      () =>
        this.pick([
          't ',
          '<p>',
          '\n',
          '\r\n',
          'é🌱',
          '\\\n',
          '\n%% ',
          '$',
          '\n## note\n',
          '<%doc>d</%doc>',
          '"\'\\n',
        ]),
      () => `\${${this.expression(around)}}`,
      () => `\${${this.expression(around)}}`,
      () => `\${${this.expression(around)} | ${this.filters()}}`,
      () => this.code(around),
      () =>
        `<%text${this.maybe(2, ` filter="${this.pick(['h', 'trim', 'shout'])}"`)}> <\${a}> </%text>`,
    );
  }

  private expression(around: Surroundings): string {
    const variable = this.variable();
    return this.oneOf(
      () => variable,
      () => variable,
      () =>
        this.pick([
          `[k for k in items]`,
          `(lambda k: k + str(${variable}))("l")`,
          `f"{${variable}!s:>3}"`,
          `{"k": ${variable}}["k"]`,
          `\n  (n +\n 1)\n`,
          'self.attr.title',
          'title',
          'len(items)',
          'sorted(context.kwargs)',
          `context.get("v", "none")`,
          '"v" in context.keys()',
        ]),
      () =>
        around.inLoop
          ? `loop.${this.pick(['index', 'last', 'odd', 'reverse_index', 'cycle(1, 2)', 'parent is None'])}`
          : variable,
      () => (around.callables.length > 0 ? `${this.pick(around.callables)}()` : variable),
      () => (around.callables.length > 0 ? `capture(${this.pick(around.callables)})` : variable),
    );
  }

  private code(around: Surroundings): string {
    const [target, source] = [this.pick(['v', 'v', 'c', 'w', 'w', 'b']), this.variable()];
    return this.pick([
      `<% ${target} = ${source} %>`,
      `<% ${target} = "set"; context.write(${target}) %>`,
      `<%\n\t${target} = """one\n  two"""\n\tif flag:\n\t\tw = 1\n%>`,
      `<%\n  # note\n  def helper(k):\n      return k, str(${source})\n  context.write(repr(helper(\n1)))\n%>`,
      `<% import math as ${target}; ${target} = ${target}.e %>`,
      `<% w = [k for k in items] %>`,
      `\n% if ${this.pick(['flag', 'flag', 'n'])}:\n<% ${around.inLoop ? 'continue' : 'return STOP_RENDERING'} %>\n% endif\n`,
    ]);
  }

  /** Seldom the undefined one, so that most renders reach their end. */
  private variable(): string {
    return this.pick(this.below(8) === 0 ? VARIABLES : VARIABLES.slice(0, -2));
  }

  private filters(): string {
    return this.pick(FILTERS) + this.maybe(3, `, ${this.pick(FILTERS)}`);
  }

  /** One time in `odds`. */
  protected maybe(odds: number, text: string): string {
    return this.below(odds) === 0 ? text : '';
  }

  protected oneOf(...writers: (() => string)[]): string {
    return this.pick(writers)();
  }

  protected pick<Choice>(choices: readonly Choice[]): Choice {
    return choices[this.below(choices.length)]!;
  }

  protected below(limit: number): number {
    return (this.numbers.next().value as number) % limit;
  }
}
