/** Gives a tag's attributes their meaning, and checks them against what the tag takes. */
import { closest, distance } from 'fastest-levenshtein';
import type { Fragment } from '../../python/fragment';
import { isIdentifier } from '../../python/keywords';
import { parseFragment } from '../../python/parse-fragment';
import type { Identifier, Span } from '../../../util/span';
import { insertion, DiagnosticCollector, replacement, safe } from '../diagnostics';
import { attributeOf, tagHead, type Attribute, type TagType } from '../tree';
import { INTERPOLATED, TAG_RULES, tagTypeOf, type AttributeRule } from '../vocabulary';
import type { ScanState } from './state';

export interface WrittenAttribute extends Span {
  readonly name: Identifier;
  readonly value: Identifier;
}

type KnownType = Exclude<TagType, 'unknown'>;

const TAG_NAMES = [...Object.keys(TAG_RULES).filter((name) => !name.includes('-')), 'doc'];
const BRACE_OR_DOLLAR = /[{$]/g;
const PLAIN_WORD = /^[\p{L}\p{N}_]+$/u;

/** If the tag is not `wellFormed`, it already has a diagnostic, and no more are added. */
export function interpretTag(
  source: ScanState,
  name: Identifier,
  written: readonly WrittenAttribute[],
  wellFormed: boolean,
): Attribute[] {
  const diagnostics = wellFormed ? source.diagnostics : new DiagnosticCollector();
  const type = tagTypeOf(name.text);
  const latest = withoutReplaced(written);
  if (type === 'unknown') {
    if (!source.customTags.includes(name.text)) {
      reportUnknown(diagnostics, name, TAG_NAMES, `Mako has no <%${name.text}> tag.`);
    }
    return latest.map(uninterpreted);
  }
  const before = diagnostics.all.length;
  const attributes = latest.map((attribute) => {
    const rule = ruleFor(type, attribute.name.text);
    if (rule) return interpret(source, diagnostics, type, attribute, rule);
    const message = `<%${type}> has no "${attribute.name.text}" attribute.`;
    reportUnknown(diagnostics, attribute.name, Object.keys(TAG_RULES[type].attributes), message);
    return uninterpreted(attribute);
  });
  if (diagnostics.all.length === before) checkTogether(diagnostics, type, name, attributes);
  return attributes;
}

function uninterpreted({ start, end, name, value }: WrittenAttribute): Attribute {
  return { start, end, name, value, parts: undefined, python: undefined };
}

function withoutReplaced(written: readonly WrittenAttribute[]): readonly WrittenAttribute[] {
  if (written.length < 2) return written;
  const byName = new Map<string, WrittenAttribute>();
  for (const attribute of written) byName.set(attribute.name.text, attribute);
  return byName.size === written.length ? written : [...byName.values()];
}

function ruleFor(type: KnownType, name: string): AttributeRule | undefined {
  const { attributes, cacheable } = TAG_RULES[type];
  if (Object.hasOwn(attributes, name)) return attributes[name];
  if (type === 'namespace-call' || (cacheable && name.startsWith('cache_'))) return INTERPOLATED;
  // Mako checks these two tags' attributes with a substring test, so `filt` or `arg` passes too.
  const passes =
    (type === 'text' && 'filter'.includes(name)) || (type === 'call' && 'args'.includes(name));
  return passes ? {} : undefined;
}

function reportUnknown(
  diagnostics: DiagnosticCollector,
  name: Identifier,
  known: string[],
  message: string,
): void {
  const guess = closest(name.text.toLowerCase().slice(0, 40), known);
  if (guess === name.text) {
    diagnostics.compile(
      name,
      'Write <%doc> with no attributes or spaces, and end it with </%doc>.',
    );
  } else if (distance(guess, name.text.toLowerCase().slice(0, 40)) <= 2) {
    const fix = replacement(`Change to "${guess}"`, name, guess);
    diagnostics.compile(name, `${message} Did you mean "${guess}"?`, fix);
  } else {
    diagnostics.compile(name, `${message} It has ${known.join(', ')}.`);
  }
}

function interpret(
  source: ScanState,
  diagnostics: DiagnosticCollector,
  type: KnownType,
  attribute: WrittenAttribute,
  rule: AttributeRule,
): Attribute {
  const { start, end, name, value } = attribute;
  if (rule.interpolated) {
    const parts = splitInterpolations(source, value);
    for (const part of parts) if ('syntax' in part) diagnostics.python(part);
    return { start, end, name, value, parts, python: undefined };
  }
  const python = rule.python && parseFragment(rule.python, value.text, value.start);
  if (rule.python !== 'parameters' && rule.python !== 'arguments' && /\$\{.+\}/.test(value.text)) {
    diagnostics.compile(value, `The "${name.text}" attribute of <%${type}> cannot hold \${…}.`);
  } else if (rule.python === 'signature' && PLAIN_WORD.test(value.text)) {
    const fix = safe(insertion('Add "()"', value.end, '()'));
    diagnostics.compile(
      value,
      `A def's name is followed by its arguments: "${value.text}()".`,
      fix,
    );
  } else if (python && rule.constant) {
    checkConstant(diagnostics, attribute, diagnostics.python(python));
  } else if (python) {
    diagnostics.python(python);
  }
  return { start, end, name, value, parts: undefined, python };
}

function checkConstant(
  diagnostics: DiagnosticCollector,
  { name, value }: WrittenAttribute,
  python: Fragment,
): void {
  const [node] = python.syntax.nodes;
  if (python.syntax.diagnostics.length > 0 || (node && node.kind !== 'name')) return;
  const meant = /^(true|yes|on)$/i.test(value.text.trim()) ? 'True' : 'False';
  const isClear = meant === 'True' || /^(false|no|off)$/i.test(value.text.trim());
  const fix = isClear ? safe(replacement(`Change to "${meant}"`, value, meant)) : undefined;
  const message = `The value of "${name.text}" is "True" or "False".`;
  diagnostics.add('mako-syntax', node ? 'NameError' : 'SyntaxError', value, message, fix);
}

/** An interpolation ends at the first `}`, or at the value's last one if a `{` comes before any `$`. */
function splitInterpolations(source: ScanState, value: Identifier): (Identifier | Fragment)[] {
  const { text, start: base } = value;
  if (text && !text.includes('${')) return [value];
  const parts: (Identifier | Fragment)[] = [];
  const lastBrace = text.lastIndexOf('}');
  let offset = 0;
  for (
    let open = text.indexOf('${');
    open >= 0 && open + 2 < lastBrace;
    open = text.indexOf('${', offset)
  ) {
    BRACE_OR_DOLLAR.lastIndex = open + 2;
    const afterMark = BRACE_OR_DOLLAR.test(text) ? BRACE_OR_DOLLAR.lastIndex : lastBrace;
    const isNested = afterMark < lastBrace && text[afterMark - 1] === '{';
    const close = isNested ? lastBrace : text.indexOf('}', open + 3);
    if (open > offset) parts.push(source.word(base + offset, base + open));
    parts.push(parseFragment('expression', text.slice(open + 2, close), base + open + 2));
    offset = close + 1;
  }
  if (offset < text.length) parts.push(source.word(base + offset, value.end));
  return parts;
}

function checkTogether(
  diagnostics: DiagnosticCollector,
  type: KnownType,
  tagName: Identifier,
  attributes: readonly Attribute[],
): void {
  const tag = { attributes };
  const { required } = TAG_RULES[type];
  const name = attributeOf(tag, 'name')?.value;
  if (required && !attributeOf(tag, required)) {
    diagnostics.compile(tagHead(tagName), `<%${type}> needs a "${required}" attribute.`);
  } else if (type === 'namespace-call') {
    checkCall(diagnostics, tagName, attributes);
  } else if (type === 'namespace') {
    const module = attributeOf(tag, 'module');
    if (!name && !attributeOf(tag, 'import')) {
      diagnostics.compile(
        tagHead(tagName),
        '<%namespace> needs a "name" or an "import" attribute.',
      );
    } else if (module && attributeOf(tag, 'file')) {
      diagnostics.compile(module.name, '<%namespace> takes "file" or "module", not both.');
    }
  } else if (type === 'block') {
    checkBlock(diagnostics, name, attributeOf(tag, 'args'));
  }
}

function checkBlock(diagnostics: DiagnosticCollector, name?: Identifier, args?: Attribute): void {
  if (name?.text && !isIdentifier(name.text)) {
    const message = 'A block\'s name is a plain Python name. Its arguments go in args="…".';
    if (PLAIN_WORD.test(name.text)) diagnostics.generated(name, message);
    else diagnostics.compile(name, message);
  } else if (!name?.text && args?.value.text) {
    diagnostics.compile(args.name, 'Only a block with a name takes "args".');
  }
}

function isCallName(name: string): boolean {
  const colon = name.indexOf(':');
  const owner = name.slice(0, colon);
  const def = name.slice(colon + 1);
  return name.includes('.')
    ? `${owner}.${def}`.split('.').every(isIdentifier)
    : isIdentifier(owner) && isIdentifier(def);
}

/** Mako turns `<%ns:def key="…">` into the Python `ns.def(key=…)`. */
function checkCall(
  diagnostics: DiagnosticCollector,
  tagName: Identifier,
  attributes: readonly Attribute[],
): void {
  if (!isCallName(tagName.text)) {
    diagnostics.syntax(
      tagName,
      'Write this tag as <%namespace:def>, with a Python name on each side.',
    );
  }
  for (const { name } of attributes) {
    if (isIdentifier(name.text)) continue;
    diagnostics.syntax(
      name,
      `"${name.text}" cannot name an argument in Python. Rename it, say to "_${name.text}".`,
    );
  }
}
