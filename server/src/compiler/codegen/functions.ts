/** Writes the function that a body, def or block becomes, with the lines that fetch its names. */
import type { Identifier, Span } from '../../util/span';
import { readsOf } from '../mako/names/node-names';
import { isAnonymousBlock, isSwitchedOn, parametersOf, pythonOf, tagsAmong } from '../mako/tags';
import { attributeOf, declaredName, type MakoNode, type Tag } from '../mako/tree';
import { declaredParameters, forwardedArguments, valueOf } from './attributes';
import { chained, filtersIn } from './filters';
import { call, quote, textOf, type Python } from './python-writer';
import { writeNodes } from './statements';
import { filtered, type EmitContext, type Unit } from './unit';

interface TemplateFunction {
  readonly name: Python;
  /** The def or block, or for the template's body the `<%page>` tag. */
  readonly tag: Tag | undefined;
  readonly children: readonly MakoNode[];
  /** A function of the module, rather than a local one. */
  readonly isTopLevel: boolean;
  readonly takesPageArguments: boolean;
  readonly passesVariables: boolean;
}

export function writeBody(at: EmitContext): void {
  const { tree, outline } = at.unit;
  writeFunction(at, {
    name: 'render_body',
    tag: outline.page,
    children: tree.children,
    isTopLevel: true,
    takesPageArguments: !parametersOf(outline.page).some(({ category }) => category === 'keywords'),
    passesVariables: true,
  });
}

export function writeExport(at: EmitContext, tag: Tag): void {
  writeFunction(at, {
    name: ['render_', functionName(at.unit, tag)],
    tag,
    children: tag.children,
    isTopLevel: true,
    takesPageArguments: tag.type === 'block',
    passesVariables: false,
  });
}

/** Writes a nested def or an anonymous block. `parent` is the scope in which it is defined. */
export function writeLocalFunction(at: EmitContext, tag: Tag, parent = at.scope): void {
  writeFunction(
    { ...at, scope: parent.inner(tag) },
    {
      name: functionName(at.unit, tag),
      tag,
      children: tag.children,
      isTopLevel: false,
      takesPageArguments: false,
      passesVariables: innerFunctionsPassVariables(at),
    },
  );
}

/** Whether functions nested here hand the body's variables to the top-level defs that they call. */
export function innerFunctionsPassVariables({ inBody, scope }: EmitContext): boolean {
  return inBody && (scope.hasAssignments || scope.parameters.size > 0);
}

export function functionName({ anonymousBlocks }: Unit, tag: Tag): Python {
  return declaredName(tag) ?? `__block_${anonymousBlocks.get(tag) ?? 0}`;
}

export function writeNestedDefs(at: EmitContext): void {
  for (const [name, def] of at.scope.nestedDefs) {
    if (!at.scope.binds(name)) writeLocalFunction(at, def);
  }
}

function writeFunction(at: EmitContext, func: TemplateFunction): void {
  const { unit, scope } = at;
  const { out, dialect } = unit;
  const { tag, isTopLevel } = func;
  const origin = tag?.opening ?? { start: 0, end: 0 };
  const isCached = isSwitchedOn(tag, 'cached');
  const isBuffered = isSwitchedOn(tag, 'buffered');
  const filters = filtersIn(pythonOf(tag, 'filter'));
  const isCaptured = isCached || isBuffered || filters.length > 0;
  if (func.takesPageArguments) scope.parameters.add('pageargs');

  const decorator = pythonOf(tag, 'decorator');
  if (decorator?.text) {
    const context = isTopLevel ? [] : ['context'];
    out.line(['@', call('__mako.decorator', decorator, ...context)], origin);
  }
  out.suite(definitionOf(func), origin, () => {
    const capture = isCaptured ? ', __mako.capture(context) as __captured' : '';
    out.suite(`with context.caller_stack as __caller${capture}`, origin, () => {
      if (isTopLevel && at.inBody)
        out.line(['__shared = ', dialect.sharedParameters([...scope.parameters])], origin);
      if (isTopLevel) writeImports(at);
      writeFetches(at, scope.reads.values(), func.passesVariables);
      writeNestedDefs(at);
      for (const block of tagsAmong(func.children, () => false).filter(isAnonymousBlock)) {
        writeLocalFunction(at, block);
      }
      out.line(dialect.openOutput);
      writeNodes(at, func.children);
    });
    const text = filtered(unit, '__captured.getvalue()', chained(filters));
    if (isCached) out.line(['return ', text], origin);
    else if (isCaptured) writeDelivery(unit, text, isBuffered, origin);
    else out.line('return ""');
  });
  if (tag && isCached) writeCacheFront(at, func, tag);
}

/** Replaces the function just written by one that calls it only when the cache has nothing. */
function writeCacheFront(at: EmitContext, func: TemplateFunction, tag: Tag): void {
  const { out, outline } = at.unit;
  const name = textOf(func.name);
  const key = attributeOf(tag, 'cache_key');
  const timeout =
    attributeOf(tag, 'cache_timeout') ??
    (outline.page && attributeOf(outline.page, 'cache_timeout'));
  const value = call(
    'context["local"].cache.get_or_create',
    key ? valueOf(key) : quote(name),
    ['lambda: ', call(`__uncached_${name}`, ...surrounded(func, forwardedArguments(tag)))],
    ...(timeout ? [['timeout=', valueOf(timeout)]] : []),
  );
  out.line(`__uncached_${name} = ${name}`);
  out.suite(definitionOf(func), tag.opening, () => {
    if (func.isTopLevel) writeImports(at);
    writeFetches(at, readsOf(tag), false);
    // Mako forgets `buffered` on a nested def that is cached.
    writeDelivery(at.unit, value, func.isTopLevel && isSwitchedOn(tag, 'buffered'), tag.opening);
  });
}

/** A buffered function returns its text; any other prints it. */
function writeDelivery(unit: Unit, text: Python, isBuffered: boolean, origin: Span): void {
  const { out, dialect, bufferFilters } = unit;
  if (isBuffered)
    return out.line(['return ', filtered(unit, text, chained(bufferFilters))], origin);
  out.line(dialect.openOutput);
  out.line(dialect.printValue(text, origin), origin);
  out.line('return ""');
}

function definitionOf(func: TemplateFunction): Python {
  return ['def ', call(func.name, ...surrounded(func, declaredParameters(func.tag)))];
}

function surrounded(func: TemplateFunction, own: readonly Python[]): Python[] {
  return [
    ...(func.isTopLevel ? ['context'] : []),
    ...own,
    ...(func.takesPageArguments ? ['**pageargs'] : []),
  ];
}

/** Gathers what the template's `<%namespace import>` tags bring. Inner functions share it. */
function writeImports({ unit: { out, outline }, seesImports }: EmitContext): void {
  if (!seesImports) return;
  out.line('__imported = {}');
  for (const [name, tag] of outline.namespaces) {
    const list = attributeOf(tag, 'import')?.value.text.split(/\s*,\s*/);
    if (!list) continue;
    const members = call('__mako.import_from', 'context', quote(name), ...list.map(quote));
    out.line(['__imported |= ', members], tag.opening);
  }
}

/** With `passesVariables`, the top-level defs called from here see the variables of the body. */
export function writeFetches(
  at: EmitContext,
  reads: Iterable<Identifier>,
  passesVariables: boolean,
): void {
  const { unit, scope } = at;
  const lacking = [...reads].filter(({ text }) => scope.lacks(text) && !scope.nestedDefs.has(text));
  const defs: [string, Tag][] = [];
  for (const name of lacking) {
    const def = at.exports.get(name.text);
    if (name.text === 'loop' && unit.enableLoop) unit.out.line('loop = __loops = __mako.loops()');
    // In a namespace's own defs Mako fetches `UNDEFINED` too, with a line that then fails.
    else if (name.text === 'UNDEFINED') unit.out.line('UNDEFINED = UNDEFINED', name);
    else if (def) defs.push([name.text, def]);
    else writeFetch(at, name);
  }
  // Defs are written last, since their defaults may read the fetched variables.
  for (const [name, def] of defs) {
    const context = passesVariables ? 'context.extended(__shared)' : 'context';
    unit.out.suite(['def ', call(name, ...declaredParameters(def))], def.opening, () => {
      unit.out.line(['return ', call(`render_${name}`, context, ...forwardedArguments(def))]);
    });
  }
}

function writeFetch({ unit, seesImports }: EmitContext, name: Identifier): void {
  const value = unit.outline.namespaces.has(name.text)
    ? call('__mako.namespace', 'context', quote(name.text))
    : call('__mako.variable', 'context', quote(name.text), ...(seesImports ? ['__imported'] : []));
  unit.out.line([name.text, ' = ', value], name);
}
