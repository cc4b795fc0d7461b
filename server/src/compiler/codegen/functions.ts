/** Writes the function that a template's body, a def or a block becomes. */
import { attributeOf, declaredName, type MakoNode, type Tag } from '../mako/tree';
import type { Span } from '../../util/span';
import { chained, filtersIn } from './filters';
import { readsOf } from './node-names';
import { tagsAmong } from './outline';
import { writeFetches, writeImports } from './prologue';
import { call, quote, textOf, type Python } from './python-writer';
import type { FunctionScope } from './scope';
import { declaredParameters, forwardedArguments, parametersOf } from './signature';
import { writeNodes } from './statements';
import { isAnonymousBlock, isSwitchedOn, pythonOf, valueOf } from './tags';
import { filtered, type EmitContext, type Unit } from './unit';

interface TemplateFunction {
  readonly name: Python;
  /** For the body, its `<%page>`. */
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

/** `at` is where the function is defined, and `scope` its own, still empty. */
export function writeLocalFunction(at: EmitContext, tag: Tag, scope: FunctionScope): void {
  writeFunction(
    { ...at, scope: scope.enter(tag) },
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

/** Mako decides this by the function around the one that makes the call. */
export function innerFunctionsPassVariables({ inBody, scope }: EmitContext): boolean {
  return inBody && (scope.hasAssignments || scope.parameters.size > 0);
}

export function functionName({ anonymousBlocks }: Unit, tag: Tag): Python {
  return declaredName(tag) ?? `__block_${anonymousBlocks.get(tag) ?? 0}`;
}

export function writeNestedDefs(at: EmitContext): void {
  for (const [name, def] of at.scope.nestedDefs) {
    if (!at.scope.binds(name)) writeLocalFunction(at, def, at.scope.inner());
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
        writeLocalFunction(at, block, scope.inner());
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
