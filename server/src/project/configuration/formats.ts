/** Parses `mako-plim.json` and `pyproject.toml`, and finds the position of a key in each. */
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type ParseError,
} from 'jsonc-parser';
import { parse as parseToml, TomlError } from 'smol-toml';
import { LineIndex } from '../../util/line-index';
import { escapeRegExp } from '../../util/regexp';
import { span, type Span } from '../../util/span';
import { isTable, type OptionDiagnostic } from './validate';

/** What a configuration file says, before its keys are checked. */
export interface ParsedConfiguration {
  readonly value: unknown;
  readonly syntaxDiagnostic?: { readonly message: string; readonly span: Span };
  locate(diagnostic: OptionDiagnostic): Span;
}

/** Comments and trailing commas are accepted, as in VS Code's own settings. */
export function readJson(text: string): ParsedConfiguration {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  return {
    value: tree ? (getNodeValue(tree) as unknown) : {},
    syntaxDiagnostic: error && {
      message: `This is not valid JSON: ${inWords(printParseErrorCode(error.error))}.`,
      span: span(error.offset, error.offset + error.length),
    },
    locate({ at, about }) {
      const value = tree && findNodeAtLocation(tree, [...at]);
      const node = about === 'key' ? value?.parent?.children?.[0] : value;
      return node ? span(node.offset, node.offset + node.length) : span(0, 0);
    },
  };
}

/** The `[tool.mako-plim]` table, or nothing when the file has none. */
export function readPyproject(text: string): ParsedConfiguration | undefined {
  const tableStart = text.search(
    /tool["']?[ \t]*\.[ \t]*["']?mako-plim|^[ \t]*["']?mako-plim["']?[ \t]*[.=]/m,
  );
  if (tableStart < 0) return undefined;
  const locate = ({ at }: OptionDiagnostic) => locateTomlKey(text, tableStart, at);
  try {
    const { tool } = parseToml(text);
    const value = isTable(tool) ? tool['mako-plim'] : undefined;
    return value === undefined ? undefined : { value, locate };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const offset = new LineIndex(text).offsetAt({
      line: error.line - 1,
      character: error.column - 1,
    });
    const cause = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '') ?? '';
    const syntaxDiagnostic = {
      message: `This is not valid TOML: ${cause}.`,
      span: span(offset, Math.min(offset + 1, text.length)),
    };
    return { value: {}, syntaxDiagnostic, locate };
  }
}

/** The TOML library keeps no positions, so keys are found again in the text. */
function locateTomlKey(text: string, tableStart: number, at: OptionDiagnostic['at']): Span {
  let found = span(tableStart, tableStart);
  for (const key of at.filter((part) => typeof part === 'string')) {
    const escaped = escapeRegExp(key);
    const pattern = new RegExp(`(?<![\\w-])${escaped}(?=["']?[ \\t]*[=.\\]])`, 'g');
    pattern.lastIndex = found.end;
    const match = pattern.exec(text);
    if (match) found = span(match.index, match.index + key.length);
  }
  return found;
}

function inWords(code: string): string {
  return code.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
}
