/** Runs Pyright's parser, and rewords its errors for the author of a template. */
import type { Diagnostic } from '@zzzen/pyright-internal/dist/common/diagnostic';
import { DiagnosticSink } from '@zzzen/pyright-internal/dist/common/diagnosticSink';
import { pythonVersion3_13 } from '@zzzen/pyright-internal/dist/common/pythonVersion';
import type { Range } from '@zzzen/pyright-internal/dist/common/textRange';
import { setLocaleOverride } from '@zzzen/pyright-internal/dist/localization/localize';
import type { ModuleNode } from '@zzzen/pyright-internal/dist/parser/parseNodes';
import { ParseOptions, Parser } from '@zzzen/pyright-internal/dist/parser/parser';
import { TokenType, type Token } from '@zzzen/pyright-internal/dist/parser/tokenizerTypes';
import { LineIndex } from '../../../util/line-index';
import type { SyntaxDiagnostic } from '../ast';

export interface PyrightResult {
  readonly tree: ModuleNode;
  readonly tokens: readonly Token[];
  readonly diagnostics: SyntaxDiagnostic[];
}

setLocaleOverride('en');

const OPTIONS = new ParseOptions();
// Not 3.14, where Python 2's `except Error, name:` parses again, with another meaning.
OPTIONS.pythonVersion = pythonVersion3_13;

/** Given, so that Pyright does not spend time hashing the text. */
const NO_FINGERPRINT = { primary: 0, secondary: 0 };

/** Errors about code that CPython accepts, or whose validity depends on the template around it. */
const IGNORED_ERRORS =
  /can be used only within a|cannot be used to exit a "finally"|^Type expressions/;

const CLOSERS = new Map([
  [TokenType.OpenParenthesis, { type: TokenType.CloseParenthesis, text: ')' }],
  [TokenType.OpenBracket, { type: TokenType.CloseBracket, text: ']' }],
  [TokenType.OpenCurlyBrace, { type: TokenType.CloseCurlyBrace, text: '}' }],
]);

const CLOSING_TYPES = new Set(Array.from(CLOSERS.values(), ({ type }) => type));

/** Replaces Pyright's "Statements must be separated", since two statements are seldom the cause. */
const RUN_ON = 'Something is missing before this, such as an operator, a comma or a bracket';

interface ParseError {
  readonly message: string;
  readonly range: Range;
  readonly stoppedAt: Token;
}

/** Also notes where the parser stood, which Pyright leaves out of "was not closed". */
class ErrorSink extends DiagnosticSink {
  readonly errors: ParseError[] = [];

  constructor(private readonly parser: Parser) {
    super();
  }

  override addError(message: string, range: Range): Diagnostic {
    const stoppedAt = (this.parser as unknown as { _peekToken(): Token })._peekToken();
    if (!IGNORED_ERRORS.test(message)) this.errors.push({ message, range, stoppedAt });
    return super.addError(message, range);
  }
}

export function runPyright(text: string): PyrightResult {
  const parser = new Parser();
  const sink = new ErrorSink(parser);
  const { parserOutput, tokenizerOutput } = parser.parseSourceFile(
    text,
    OPTIONS,
    sink,
    NO_FINGERPRINT,
  );
  const tokens = Array.from({ length: tokenizerOutput.tokens.count }, (_, index) =>
    tokenizerOutput.tokens.getItemAt(index),
  );
  const diagnostics = sink.errors.length > 0 ? diagnosticsOf(sink.errors, text, tokens) : [];
  return { tree: parserOutput.parseTree, tokens, diagnostics };
}

function diagnosticsOf(
  errors: ParseError[],
  text: string,
  tokens: readonly Token[],
): SyntaxDiagnostic[] {
  const lines = new LineIndex(text);
  const { closers, strays } = bracketsOf(tokens);
  return errors.map(({ message, range, stoppedAt }) => {
    const span = lines.spanOf(range);
    if (strays.has(span.start)) {
      return { ...span, message: `There is no bracket for "${text.charAt(span.start)}" to close` };
    }
    if (message.startsWith('Statements must be separated')) return { ...span, message: RUN_ON };
    const closer = message.endsWith('was not closed') ? closers.get(span.start) : undefined;
    if (!closer) return { ...span, message };
    const { start, length } = stoppedAt;
    return { start, end: start + length, message: `Expected "," or "${closer}"` };
  });
}

interface Brackets {
  /** The closing bracket of each opening one that has it, by the opening one's offset. */
  readonly closers: ReadonlyMap<number, string>;
  /** Where a closing bracket stands while none is open. */
  readonly strays: ReadonlySet<number>;
}

function bracketsOf(tokens: readonly Token[]): Brackets {
  const closers = new Map<number, string>();
  const strays = new Set<number>();
  const open: Token[] = [];
  for (const token of tokens) {
    const opener = open.at(-1);
    const expected = opener && CLOSERS.get(opener.type);
    if (CLOSERS.has(token.type)) {
      open.push(token);
    } else if (opener && expected?.type === token.type) {
      closers.set(opener.start, expected.text);
      open.pop();
    } else if (!opener && CLOSING_TYPES.has(token.type)) {
      strays.add(token.start);
    }
  }
  // With a bracket missing, which opener a closer belongs to is a guess.
  if (open.length > 0) closers.clear();
  return { closers, strays };
}
