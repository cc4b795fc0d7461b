/**
 * Translates a template to a Python module for the runtime in `server/python/template_runtime`,
 * which gives the module its `__mako`. The template's own Python is copied as it is written.
 */
import type { CompileDiagnostic } from '../diagnostic';
import { FunctionScope, TemplateScopes } from '../mako/names/function-scope';
import { isLoopEnabled, outlineOf } from '../mako/names/outline';
import { namesIn } from '../mako/names/python-names';
import { functionsOffered, isAnonymousBlock, isSwitchedOn, pythonOf } from '../mako/tags';
import { attributeOf, declaredName, type MakoTree, type Tag } from '../mako/tree';
import { parseModule } from '../python/parse';
import type { MappedText } from '../span-map';
import { writeCodeBlock } from './code-block';
import { ForgivingDialect, ReadableDialect, TracedDialect, type SourceSite } from './dialect';
import { filterNamed, filtersIn } from './filters';
import { writeBody, writeExport, writeLocalFunction } from './functions';
import { call, PythonWriter, quote, type Python } from './python-writer';
import { referenceOf } from './statements';
import type { Unit } from './unit';

/** The options of Mako's `TemplateLookup` that change the generated code. */
export interface CodeOptions {
  readonly defaultFilters: readonly string[];
  readonly bufferFilters: readonly string[];
  readonly imports: readonly string[];
  readonly enableLoop: boolean;
}

export interface GeneratedPython extends MappedText {
  readonly sites: readonly SourceSite[];
  /** The text can be cut at these offsets, and each part compiled and run in turn. */
  readonly sectionStarts: readonly number[];
}

const DIALECTS = { readable: ReadableDialect, traced: TracedDialect, forgiving: ForgivingDialect };

/**
 * Like `generatePython`, but returns a diagnostic if the code gets too long or nests too deeply.
 */
export function generateWithinLimits(
  ...parameters: Parameters<typeof generatePython>
):
  | { python: GeneratedPython; diagnostic?: never }
  | { python?: never; diagnostic: CompileDiagnostic } {
  try {
    return { python: generatePython(...parameters) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message =
      'This template is too large, or nests its call tags or filters too deeply, to be compiled to Python. Split it.';
    const span = { start: 0, end: 0 };
    return { diagnostic: { code: 'too-large', exception: 'TemplateTooLarge', message, span } };
  }
}

/** `tree` must have no syntax errors. */
export function generatePython(
  tree: MakoTree,
  options: CodeOptions,
  dialect: keyof typeof DIALECTS = 'readable',
): GeneratedPython {
  const outline = outlineOf(tree);
  const out = new PythonWriter();
  const unit: Unit = {
    tree,
    outline,
    out,
    dialect: new DIALECTS[dialect](out),
    enableLoop: isLoopEnabled(tree, options.enableLoop),
    defaultFilters: options.defaultFilters.map(filterNamed),
    pageFilters: filtersIn(pythonOf(outline.page, 'expression_filter')),
    bufferFilters: options.bufferFilters.map(filterNamed),
    anonymousBlocks: new Map(
      tree.tags.filter(isAnonymousBlock).map((tag, index) => [tag, index + 1]),
    ),
  };
  writeModuleLevel(unit, options.imports);
  writeNamespaces(unit);
  writeParent(unit);
  writeFunctions(unit, new TemplateScopes(tree, options.imports));
  return { ...out.build(), sites: unit.dialect.sites, sectionStarts: out.sectionStarts };
}

function writeModuleLevel(unit: Unit, imports: readonly string[]): void {
  const { out, dialect, outline } = unit;
  out.line('from mako import cache, filters, runtime');
  out.line('from mako.runtime import STOP_RENDERING, UNDEFINED');
  for (const statement of imports) {
    const names = namesIn(parseModule(`${statement}\n`).body);
    dialect.guard({ start: 0, end: 0 }, names, () => {
      for (const line of statement.split('\n')) out.line(line, { start: 0, end: 0 });
    });
  }
  out.line(`_exports = [${[...outline.exports.keys()].map(quote).join(', ')}]`);
  for (const block of outline.moduleCode) {
    out.section();
    writeCodeBlock(unit, block);
  }
}

function writeFunctions(unit: Unit, scopes: TemplateScopes): void {
  const { out, outline } = unit;
  const { exports, namespaces } = outline;
  const seesImports = [...namespaces.values()].some((tag) => attributeOf(tag, 'import'));
  out.section();
  unit.dialect.startFunction();
  writeBody({ unit, exports, seesImports, inBody: true, scope: scopes.of() });
  for (const tag of exports.values()) {
    out.section();
    unit.dialect.startFunction();
    writeExport({ unit, exports, seesImports, inBody: false, scope: scopes.of(tag) }, tag);
  }
}

/** Writes the function through which the runtime learns of the namespaces. */
function writeNamespaces(unit: Unit): void {
  const { out, outline } = unit;
  if (outline.namespaces.size === 0) return;
  out.section();
  out.suite('def __declare_namespaces(context)', undefined, () => {
    let seesImports = false;
    for (const [name, tag] of outline.namespaces) {
      seesImports ||= attributeOf(tag, 'import') !== undefined;
      const module = attributeOf(tag, 'module')?.value.text;
      const args: Python[] = ['context', quote(name)];
      if (attributeOf(tag, 'file')) args.push(['file=', referenceOf(unit, tag)]);
      if (module !== undefined) args.push(`module=${quote(module)}`);
      if (isSwitchedOn(tag, 'inheritable')) args.push('inheritable=True');
      if (functionsOffered(tag).length > 0) {
        out.suite('def __defs()', tag.opening, () => writeInlineDefs(unit, tag, seesImports));
        args.push('defs=__defs()');
      }
      out.line(call('__mako.declare_namespace', ...args), tag.opening);
    }
  });
}

function writeParent(unit: Unit): void {
  const { out, outline } = unit;
  const { inherit } = outline;
  if (!inherit) return;
  out.section();
  out.suite('def __find_parent(context, template)', inherit.opening, () => {
    out.line(['return ', call('__mako.parent', referenceOf(unit, inherit))], inherit.opening);
  });
}

/** Writes the defs inside a `<%namespace>` tag, and returns them as a list. */
function writeInlineDefs(unit: Unit, tag: Tag, seesImports: boolean): void {
  const scope = FunctionScope.ofNamespace(tag);
  const defs = functionsOffered(tag);
  const at = { unit, scope, exports: new Map<string, Tag>(), inBody: false, seesImports };
  for (const def of defs) writeLocalFunction(at, def);
  unit.out.line(`return [${defs.map((def) => declaredName(def)?.text).join(', ')}]`);
}
