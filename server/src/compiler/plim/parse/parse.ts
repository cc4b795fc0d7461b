import { matchesAtStart } from '../../../util/bounded-regexp/match';
import type { Span } from '../../../util/span';
import type { CompileDiagnostic } from '../../diagnostic';
import { Excerpt } from '../excerpt';
import type { DoctypeNode, DroppedText, FrontMatter, PlimNode } from '../tree';
import {
  BLOCK_LANGUAGES,
  DIRECTIVES,
  JUMPS,
  KEYWORDS,
  PYTHON_KEYWORDS,
  STATEMENTS,
} from '../vocabulary';
import { isSpace } from '../whitespace';
import { Context } from './context';
import { parseControl } from './control';
import { LineCursor } from './cursor';
import { parseBlock, parseDirective, parseJump, parsePython, parsePythonRule } from './directive';
import { parseElement, parseHtml, parseRawTextElement } from './element';
import { parseInvalid } from './invalid';
import { matchKeyword, type Line } from './lines';
import { parseOutput } from './output';
import { parseText } from './text';

// Python's case folding takes both Turkish i's for an "i".
const RAW_TEXT_ELEMENT = /^(?:style|scr[iİı]pt)/iu;
const DOCTYPE_NAME = /^[\da-z.İı]+/iu;
const ELEMENT = /^[a-z#.]/;
/** A marker, or a first character that no other construct has. */
const TEXT = /^(?:[|,{([\dA-Z]|\$\{|&[^\n]+;|[^!-~])/;

const FRONT_MATTER_END = /\n={3,}(?=\r?\n|$)/;
const YAML_KEY = /^[\w-]+ *:(?:\s|$)/;
/** What else may start a line of a YAML mapping: a value's next line, an item or a comment. */
const YAML_OTHER_LINE = /^(?:\s|$|- |#)/;

export interface ParseOptions {
  /** The starts of lines that the project's own parsers take. Such lines produce nothing. */
  readonly customSyntax?: readonly RegExp[];
  /** Skips YAML above a line of `===`, as some static-site tools do. Plim itself does not. */
  readonly frontMatter?: boolean;
}

/** A run of top-level constructs that parses the same whatever text comes before it. */
export interface ParsedSection extends Span {
  /** How far the parser looked. Text from this offset on cannot change the section. */
  readonly reach: number;
  readonly children: readonly PlimNode[];
  readonly dropped: readonly DroppedText[];
  readonly diagnostics: CompileDiagnostic[];
}

/** Parses a template a section at a time, in any order. */
export class PlimParser {
  readonly frontMatter?: FrontMatter;
  private readonly context: Context;

  constructor(text: string, { customSyntax = [], frontMatter }: ParseOptions) {
    const document = Excerpt.ofSource(text);
    this.frontMatter = frontMatter ? findFrontMatter(document) : undefined;
    this.context = new Context(document, { customSyntax, parseLine });
  }

  /** From `start` to the first place where a section can end, and `shouldEnd` agrees. */
  section(start: number, shouldEnd: (offset: number) => boolean): ParsedSection {
    const { context } = this;
    const { lines } = context;
    lines.seek(start);
    const children: PlimNode[] = [];
    for (let line; (line = lines.takeDeeperThan(-1));) {
      const node = context.parse(line);
      children.push(node);
      lines.peek();
      // A comment stays in the same section as the construct after it, which it may refer to.
      if (lines.isSettled && node.kind !== 'comment' && shouldEnd(lines.offset)) break;
    }
    const dropped = context.dropped.splice(0);
    const diagnostics = context.diagnostics.splice(0);
    return { start, end: lines.offset, reach: lines.reach, children, dropped, diagnostics };
  }
}

/**
 * Whether `customSyntax` matches the line. A pattern that times out is reported, and counts as a
 * match.
 */
function isCustom(context: Context, { content }: Line): boolean {
  const results = context.grammar.customSyntax.map((each) => matchesAtStart(each, content.text));
  if (results.includes(true)) return true;
  const slow = results.indexOf(undefined);
  if (slow < 0) return false;
  const message = `Pattern ${slow + 1} of "customSyntax" takes too long to try on this line. Simplify it: the start of the line is all that it has to match.`;
  context.report('PlimSyntaxError', content.span, message);
  return true;
}

/** How a line starts decides what it is. The order of the tests is Plim's. */
function parseLine(context: Context, line: Line): PlimNode {
  const { content, indent } = line;
  const { text } = content;
  if (isCustom(context, line)) {
    context.lines.skipDeeperThan(indent);
    return { kind: 'custom', start: content.start, end: context.endOf(content) };
  }
  if (RAW_TEXT_ELEMENT.test(text)) return parseRawTextElement(context, line);
  const doctype = parseDoctype(context, line);
  if (doctype) return doctype;
  if (ELEMENT.test(text)) return parseElement(context, line);
  if (TEXT.test(text)) return parseText(context, line);
  if (text.startsWith('<')) return parseHtml(context, line);
  if (text.startsWith('=')) return parseOutput(context, line);
  if (text.startsWith('/')) {
    context.lines.skipDeeperThan(indent);
    return {
      kind: 'comment',
      start: content.start,
      end: context.endOf(content),
      text: content.slice(1).trim(),
    };
  }
  if (text.startsWith('---')) return parsePythonRule(context, line);
  return parseDashLine(context, line) ?? parseInvalid(context, line);
}

function parseDashLine(context: Context, written: Line): PlimNode | undefined {
  const line = matchKeyword(written, KEYWORDS);
  if (!line) return undefined;
  const keyword = line.keyword.text;
  const statement = STATEMENTS.get(keyword);
  if (statement) return parseControl(context, line, statement);
  const directive = DIRECTIVES.find((name) => name === keyword);
  if (directive) return parseDirective(context, line, directive);
  const language = BLOCK_LANGUAGES.get(keyword);
  if (language) return parseBlock(context, line, language);
  if (PYTHON_KEYWORDS.includes(keyword)) return parsePython(context, line);
  return JUMPS.includes(keyword) ? parseJump(context, line) : undefined;
}

function parseDoctype(context: Context, { content }: Line): DoctypeNode | undefined {
  const keyword = /^doctype/i.exec(content.text)?.[0];
  if (!keyword || !isSpace(content.text.charAt(keyword.length))) return undefined;
  const cursor = new LineCursor(context, content.slice(keyword.length).trimStart());
  const name = cursor.match(DOCTYPE_NAME);
  if (!name.text) return undefined;
  context.drop(cursor.rest, 'after-keyword');
  return { kind: 'doctype', start: content.start, end: context.endOf(content), name };
}

/**
 * Finds a YAML mapping above a line of `===`, which some static-site tools cut off before they call
 * Plim. No working template looks like that, since Plim turns `===` into the invalid `${=|n}`.
 */
function findFrontMatter(document: Excerpt): FrontMatter | undefined {
  const rule = FRONT_MATTER_END.exec(document.text);
  if (!rule) return undefined;
  const yaml = document.slice(0, rule.index).trimEnd();
  const keys = yaml.text.split('\n').filter((line) => !YAML_OTHER_LINE.test(line));
  if (keys.length === 0 || !keys.every((line) => YAML_KEY.test(line))) return undefined;
  return { start: 0, end: rule.index + rule[0].length, yaml };
}
