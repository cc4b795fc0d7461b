/**
 * Writes a template as plain Python for the type checker, with a map back to its Mako tree. Nothing
 * runs this Python, so it keeps only what bears on types: the code, its branches and its scopes.
 */
import {
  attributeOf,
  isFragment,
  parameterList,
  type Clause,
  type MakoNode,
  type MakoTree,
  type Tag,
} from '../compiler/mako/tree';
import type { Parameter } from '../compiler/python/ast';
import type { Fragment } from '../compiler/python/fragment';
import { MappedTextBuilder, type MappedText } from '../compiler/span-map';
import { shift, type Span } from '../util/span';

export interface TypedPython extends MappedText {
  /** By the name that stands for each in the text. */
  readonly parameters: ReadonlyMap<string, UntypedParameter>;
}

/** A parameter of a def, a block, a call's body or the page that has no annotation. */
export interface UntypedParameter {
  readonly tag: Tag;
  readonly name: string;
  /** Its place among the positional parameters, unless it is passed only by keyword. */
  readonly position?: number;
  /** In the Mako tree. */
  readonly defaultValue?: Span;
}

/** Where every module has an expression that is a string. */
export const STRING_VALUE: Span = { start: 0, end: 2 };

const PRELUDE = '""\nfrom _mako_plim import UNDEFINED, caller, capture, context, loop, pageargs\n';
const INDENT = '    ';
/** A name that nothing defines, and so has no known type. */
const UNKNOWN = '_mako_unknown';

/** `imports` are statements that come before the template's own code. */
export function emitTypedPython(tree: MakoTree, imports: readonly string[]): TypedPython {
  return new Emitter(tree).emit(imports);
}

class Emitter {
  private readonly out = new MappedTextBuilder();
  private readonly parameters = new Map<string, UntypedParameter>();
  /** The defs and named blocks that cannot see the variables of the template's body. */
  private readonly topLevel: Tag[] = [];
  private indentation = '';
  private isInDef = false;

  constructor(private readonly tree: MakoTree) {}

  emit(imports: readonly string[]): TypedPython {
    this.out.write(PRELUDE + imports.map((statement) => `${statement.trim()}\n`).join(''));
    this.moduleCode(this.tree.children);
    const page = this.tree.tags.findLast(({ type }) => type === 'page');
    this.function('_mako_body', page, this.tree.children);
    this.isInDef = true;
    for (const tag of this.topLevel) this.function(`_mako_def_${tag.start}`, tag, tag.children);
    return { ...this.out.build(), parameters: this.parameters };
  }

  /** Mako runs each `<%! %>` at module level, wherever it stands. */
  private moduleCode(nodes: readonly MakoNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'code' && node.moduleLevel) this.statements(node.code);
      else if (node.kind === 'tag') this.moduleCode(node.children);
      else if (node.kind === 'control')
        for (const clause of node.clauses) this.moduleCode(clause.children);
    }
  }

  private function(name: string, tag: Tag | undefined, body: readonly MakoNode[]): void {
    const list = tag && parameterList(tag);
    const parameters = list?.syntax.parameters ?? [];
    const base = list?.start ?? 0;
    this.defaultValues(parameters, base);
    this.out.write(`${this.indentation}def ${name}(`);
    for (const parameter of parameters.filter(hasOwnType)) {
      const end = (parameter.annotation ?? parameter.name).end;
      this.copy(shift({ start: parameter.start, end }, base)).write(', ');
    }
    this.out.write('):\n');
    this.indented(() => {
      if (tag) this.untypedParameters(tag, parameters, base);
      this.nodes(body);
    });
  }

  private defaultValues(parameters: readonly Parameter[], base: number): void {
    for (const { defaultValue } of parameters)
      if (defaultValue) this.expression(shift(defaultValue, base));
  }

  /** Each is assigned from a name to which the checker gives the type of what callers pass. */
  private untypedParameters(tag: Tag, parameters: readonly Parameter[], base: number): void {
    for (const [index, parameter] of parameters.entries()) {
      if (hasOwnType(parameter)) continue;
      const symbol = `_mako_argument_${this.parameters.size}`;
      this.parameters.set(symbol, {
        tag,
        name: parameter.name.text,
        position: parameter.category === 'keyword-only' ? undefined : index,
        defaultValue: parameter.defaultValue && shift(parameter.defaultValue, base),
      });
      this.assignment(shift(parameter.name, base), symbol);
    }
  }

  private nodes(nodes: readonly MakoNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'expression') {
        this.fragment(node.code);
        if (node.filters) this.fragment(node.filters);
      } else if (node.kind === 'code' && !node.moduleLevel) {
        this.statements(node.code);
      } else if (node.kind === 'control') {
        for (const clause of node.clauses) this.clause(clause);
      } else if (node.kind === 'tag') {
        this.tag(node);
      }
    }
  }

  private clause({ header, children }: Clause): void {
    this.out.write(this.indentation);
    const closers = missingClosers(header);
    this.copy(header).write(closers || !header.text.endsWith(':') ? `${closers}:\n` : '\n');
    this.indented(() => this.nodes(children));
  }

  private tag(tag: Tag): void {
    for (const { name, parts = [], python } of tag.attributes) {
      for (const part of parts) if (isFragment(part)) this.fragment(part);
      if (python && python !== parameterList(tag))
        this.fragment(python, name.text === 'args' ? UNKNOWN : '');
    }
    const isNamed = tag.type === 'def' || (tag.type === 'block' && attributeOf(tag, 'name'));
    if (
      isNamed &&
      (tag.type === 'block' || !this.isInDef) &&
      !(tag.parent && isCallTag(tag.parent))
    ) {
      this.topLevel.push(tag);
    } else if (isNamed) {
      this.function(`_mako_def_${tag.start}`, tag, tag.children);
    } else {
      // The content of a call is written in place, so that it keeps what an `% if` around it narrowed.
      const list = tag.type === 'page' ? undefined : parameterList(tag);
      const base = list?.start ?? 0;
      const parameters = list?.syntax.parameters ?? [];
      const isPassed = (each: Parameter): boolean => isCallTag(tag) && !hasOwnType(each);
      for (const { name } of parameters.filter((each) => !isPassed(each)))
        this.assignment(shift(name, base), UNKNOWN);
      if (isCallTag(tag)) {
        this.defaultValues(parameters, base);
        this.untypedParameters(tag, parameters, base);
      }
      this.nodes(tag.children);
    }
  }

  /** The parentheses let the code span lines, and keep a half-typed line from joining the next. */
  private fragment(fragment: Fragment, callee = ''): void {
    this.out.write(`${this.indentation}${callee}(`);
    this.copy(fragment).write(`${missingClosers(fragment)}\n)\n`);
  }

  private expression(span: Span): void {
    this.out.write(`${this.indentation}(`);
    this.copy(span).write('\n)\n');
  }

  private assignment(name: Span, value: string): void {
    this.out.write(this.indentation);
    this.copy(name).write(` = ${value}\n`);
  }

  /** Moves a block from its own margin, that of its first line of code, to the present indentation. */
  private statements(code: Fragment): void {
    const margin = /^([ \t]*)[^\s#]/m.exec(code.text)?.[1]?.length ?? 0;
    for (const { 0: line, index } of code.text.matchAll(/^.*$/gm)) {
      const start = code.start + index;
      const cut = Math.min(margin, line.search(/\S|$/));
      this.out.write(`\n${this.indentation}`);
      this.copy({ start: start + cut, end: start + line.length });
    }
    this.out.write(`${missingClosers(code)}\n`);
  }

  private indented(write: () => void): void {
    const outer = this.indentation;
    this.indentation += INDENT;
    this.out.write(`${this.indentation}pass\n`);
    write();
    this.indentation = outer;
  }

  private copy({ start, end }: Span): MappedTextBuilder {
    return this.out.copy(this.tree.text.slice(start, end), start);
  }
}

function hasOwnType({ annotation, category }: Parameter): boolean {
  return annotation !== undefined || category === 'variadic' || category === 'keywords';
}

export function isCallTag({ type }: Tag): boolean {
  return type === 'call' || type === 'namespace-call';
}

const TOKEN = /#.*|"""|'''|\\[^]|["'\n()[\]{}]/g;
const CLOSERS: Readonly<Partial<Record<string, string>>> = { '(': ')', '[': ']', '{': '}' };

/** The quotes and brackets that half-typed code leaves open, which would swallow all that follows. */
function missingClosers({ text, syntax }: Fragment): string {
  if (syntax.diagnostics.length === 0) return '';
  const closers: string[] = [];
  let quote = '';
  const tokens = new RegExp(TOKEN);
  for (let match; (match = tokens.exec(text));) {
    const [token] = match;
    if (quote) {
      if (token.startsWith('#')) tokens.lastIndex = match.index + 1;
      else if (token.startsWith(quote) || (token === '\n' && quote.length === 1)) quote = '';
    } else if (/^["']/.test(token)) {
      quote = token;
    } else if (token === closers.at(-1)) {
      closers.pop();
    } else {
      const closer = CLOSERS[token];
      if (closer) closers.push(closer);
    }
  }
  return quote + closers.reverse().join('');
}
