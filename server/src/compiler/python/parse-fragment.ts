/** Parses the pieces of Python in a template, and caches the results by their text. */
import type { Module, PythonNode, SyntaxDiagnostic } from './ast';
import { dedentBlock } from './dedent';
import type { Fragment, FragmentSyntax } from './fragment';
import { KEYWORDS } from './keywords';
import { parseModule } from './parse';
import { memoizeByText } from './text-cache';

/** Each kind is wrapped into a Python statement as Mako wraps it, so both accept the same code. */
const PARSERS = {
  /** Inside `${…}`. */
  expression: memoizeByText((text) => withOnlyReads(text, parseExpression(text))),
  /** After the `|` of an expression. */
  filters: memoizeByText((text) => parseFilters(text, true)),
  /** The value of `filter=`, which Mako does not trim. */
  filterAttribute: memoizeByText((text) => parseFilters(text, false)),
  block: memoizeByText(parseBlock),
  /** A control line, from its keyword to its colon. */
  header: memoizeByText((text) => withOnlyReads(text, parseHeader(text))),
  signature: memoizeByText(parseSignature),
  parameters: memoizeByText(parseParameters),
  arguments: memoizeByText(parseArguments),
};

export type FragmentKind = keyof typeof PARSERS;

export function parseFragment(kind: FragmentKind, text: string, start: number): Fragment {
  return { start, end: start + text.length, text, syntax: PARSERS[kind](text) };
}

const NO_DIAGNOSTICS: readonly SyntaxDiagnostic[] = [];
const DOTTED_NAME = /^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*){0,20}$/;
const MAY_BIND = /(?:for|lambda|as)\b|:=/;

function withOnlyReads(text: string, { nodes, diagnostics }: FragmentSyntax): FragmentSyntax {
  return { nodes, diagnostics, onlyReads: diagnostics.length === 0 && !MAY_BIND.test(text) };
}

/** Mako parses an expression as a statement, and then writes it as the argument of a call. */
function parseExpression(text: string): FragmentSyntax {
  const code = text.trimStart();
  const offset = text.length - code.length;
  const name = parseDottedName(code.trimEnd(), offset);
  if (name) return { nodes: [name], diagnostics: NO_DIAGNOSTICS };
  const statements = parseWrapped('', code, '', offset);
  const only = statements.body[0];
  const isPlain = only && isExpression(only) && !text.slice(only.end).trim();
  if (isPlain && statements.diagnostics.length === 0)
    return { nodes: [only], diagnostics: NO_DIAGNOSTICS };

  const asArguments = parseArguments(text);
  const nodes = asArguments.arguments?.map(({ value }) => value) ?? [];
  const colon = outerColon(text, asArguments, statements);
  if (colon) return { nodes, diagnostics: [colon] };
  if (statements.diagnostics.length === 0) {
    const endsInComment = only && isExpression(only) && /^\s*#/.test(text.slice(only.end));
    const message = endsInComment
      ? 'A comment cannot stand at the end of an expression'
      : 'Only an expression can stand here. Put statements in <% … %>';
    const whole = { start: offset, end: text.trimEnd().length, message };
    return { nodes, diagnostics: asArguments.diagnostics.length > 0 ? [whole] : NO_DIAGNOSTICS };
  }
  const [diagnostic] = statements.diagnostics as [SyntaxDiagnostic];
  if (asArguments.diagnostics.length > 0)
    return { nodes: statements.body, diagnostics: [diagnostic] };
  // CPython parses `*items` as a statement, and objects only when it compiles one.
  if (diagnostic.message.startsWith('Unpack')) return { nodes, diagnostics: NO_DIAGNOSTICS };
  return { nodes, diagnostics: [{ ...diagnostic, message: 'Put this expression in parentheses' }] };
}

/**
 * Reports a colon outside all brackets, as in `${price:.2f}`, which Python takes for an annotation.
 */
function outerColon(
  text: string,
  asArguments: FragmentSyntax,
  statements: Module,
): SyntaxDiagnostic | undefined {
  const [diagnostic] = asArguments.diagnostics;
  if (
    !diagnostic ||
    text[diagnostic.start] !== ':' ||
    statements.diagnostics[0]?.start === diagnostic.start
  )
    return undefined;
  const message =
    'An expression cannot go on with ":". End it before this, or write format(value, "…") for a format';
  return { ...diagnostic, message };
}

/** A fast path for `a.b.c`, which is two in five of the expressions in real templates. */
function parseDottedName(text: string, offset: number): PythonNode | undefined {
  if (!DOTTED_NAME.test(text)) return undefined;
  let node: PythonNode | undefined;
  for (const word of text.split('.')) {
    if (KEYWORDS.has(word)) return undefined;
    const start: number = node ? node.end + 1 : offset;
    const end = start + word.length;
    node = node
      ? { kind: 'attribute', start: offset, end, object: node, member: { start, end, text: word } }
      : { kind: 'name', start, end, text: word, use: 'read' };
  }
  return node;
}

const STATEMENTS = new Set<PythonNode['kind']>([
  'assignment',
  'function',
  'class',
  'import',
  'return',
  'break',
  'continue',
  'for',
  'global',
  'nonlocal',
]);

function isExpression(node: PythonNode): boolean {
  return node.kind === 'other' ? node.construct === 'expression' : !STATEMENTS.has(node.kind);
}

function parseFilters(text: string, trim: boolean): FragmentSyntax {
  const code = trim ? text.trim() : text;
  if (!code.trim()) return { nodes: [], diagnostics: NO_DIAGNOSTICS };
  const { body, diagnostics } = parseWrapped('', code, ',', text.indexOf(code));
  const nodes = body.flatMap((node) => (node.kind === 'tuple' ? node.items : []));
  return { nodes, diagnostics: diagnostics.slice(0, 1) };
}

function parseBlock(text: string): FragmentSyntax {
  const { text: code, map } = dedentBlock(text);
  const { body, diagnostics } = parseModule(`${code}\n`, (start, end) =>
    map.toSource({ start, end }),
  );
  return { nodes: body, diagnostics };
}

const HEADER_WRAPPING: Partial<Record<string, readonly [string, string]>> = {
  try: ['', 'pass\nexcept:pass'],
  elif: ['if 0:pass\n', 'pass'],
  else: ['if 0:pass\n', 'pass'],
  except: ['try:pass\n', 'pass'],
};

function parseHeader(text: string): FragmentSyntax {
  const keyword = text.slice(0, text.search(/\W|$/));
  const { 0: before, 1: after } = HEADER_WRAPPING[keyword] ?? ['', 'pass'];
  const { body, diagnostics } = parseWrapped(
    before,
    text,
    text.endsWith(':') ? after : `:${after}`,
  );
  const statement = body[0];
  const own = before && statement?.kind === 'other' ? statement.children.at(-1) : statement;
  const isBare = !own || keyword === 'else' || keyword === 'try';
  return { nodes: isBare ? [] : [withoutBody(own)], diagnostics: diagnostics.slice(0, 1) };
}

function withoutBody(node: PythonNode): PythonNode {
  if (node.kind === 'for') return { ...node, body: [] };
  if (node.kind !== 'other') return node;
  return { ...node, children: node.children.filter(({ start, end }) => start < end) };
}

function parseSignature(text: string): FragmentSyntax {
  const { body, diagnostics } = parseWrapped('def ', text, ':pass');
  const [first] = body;
  const word = /[\p{XID_Start}_]\p{XID_Continue}*/u.exec(text);
  const guess = word && { text: word[0], start: word.index, end: word.index + word[0].length };
  const { name, parameters } =
    first?.kind === 'function' ? first : { name: guess ?? undefined, parameters: [] };
  const returns = first?.kind === 'function' ? first.returns : undefined;
  return { nodes: [], name, parameters, returns, diagnostics: diagnostics.slice(0, 1) };
}

function parseParameters(text: string): FragmentSyntax {
  const { body, diagnostics } = parseWrapped('def f(', text, '):pass');
  const parameters = body[0]?.kind === 'function' ? body[0].parameters : [];
  return { nodes: [], parameters, diagnostics: diagnostics.slice(0, 1) };
}

function parseArguments(text: string): FragmentSyntax {
  const { body, diagnostics } = parseWrapped('f(', text, ')');
  const list = body[0]?.kind === 'call' ? body[0].arguments : [];
  return { nodes: [], arguments: list, diagnostics: diagnostics.slice(0, 1) };
}

/** Spans count from `offset` at the start of `code`; what lies in the wrapping has no width. */
function parseWrapped(before: string, code: string, after: string, offset = 0): Module {
  const clamp = (at: number): number =>
    offset + Math.min(Math.max(at - before.length, 0), code.length);
  return parseModule(before + code + after, (start, end) => ({
    start: clamp(start),
    end: clamp(end),
  }));
}
