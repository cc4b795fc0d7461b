/** Parses a JSON data file, keeping the order of keys and the spelling of numbers for Python. */
import {
  createScanner,
  findNodeAtLocation,
  parseTree,
  printParseErrorCode,
  visit,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { span, type Span } from '../../util/span';
import { checkDepth, DataError, Numeral, type DataDocument, type DataValue } from './value';

const PYTHON_SPELLINGS = new Map([
  ['True', 'true'],
  ['False', 'false'],
  ['None', 'null'],
]);

/** Comments and trailing commas are accepted, as in VS Code's own settings. */
export function parseJson(text: string): DataDocument {
  refuseDeepNesting(text);
  const errors: ParseError[] = [];
  const tree = parseTree(withFiniteNumbers(text), errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  if (errors[0]) throw errorOf(errors[0], text);
  return {
    value: tree && valueOf(tree, text),
    locate(keys) {
      const node = tree && findNodeAtLocation(tree, [...keys]);
      return spanOf(node?.parent?.children?.[0] ?? node ?? { offset: 0, length: 0 });
    },
  };
}

/**
 * Python's `json` writes `NaN` and `Infinity`. Digits take their place, and `valueOf` reads the
 * original.
 */
function withFiniteNumbers(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  const scanner = createScanner(text);
  let result = '';
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    result += token === 'NaN' || token === 'Infinity' ? '1'.repeat(token.length) : token;
  }
  return result;
}

/** jsonc-parser recurses without a limit, so deep nesting would overflow the stack. */
function refuseDeepNesting(text: string): void {
  let depth = 0;
  const enter = (offset: number) => checkDepth(++depth, span(offset, offset + 1));
  const leave = () => depth--;
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}

function valueOf(node: Node, text: string): DataValue {
  const children = node.children ?? [];
  switch (node.type) {
    case 'number':
      return new Numeral(text.slice(node.offset, node.offset + node.length));
    case 'array':
      return children.map((item) => valueOf(item, text));
    case 'object':
      return new Map(
        children.map(({ children: [key, value] = [] }) => [
          String(key?.value),
          value ? valueOf(value, text) : null,
        ]),
      );
    default:
      return node.value as string | boolean | null;
  }
}

function errorOf(error: ParseError, text: string): DataError {
  const where = spanOf(error);
  const cause = printParseErrorCode(error.error).replace(/(?<=.)[A-Z]/g, ' $&');
  const advice = adviceFor(text.slice(where.start, where.end));
  return new DataError(`This is not valid JSON: ${cause.toLowerCase()}.${advice}`, where);
}

function adviceFor(token: string): string {
  const spelling = PYTHON_SPELLINGS.get(token);
  if (spelling) return ` Write ${spelling} for ${token}.`;
  return /^['‘“]/.test(token) ? ' Strings take straight double quotes.' : '';
}

function spanOf({ offset, length }: { offset: number; length: number }): Span {
  return span(offset, offset + length);
}
