/** Makes each template's module for the type checker, and finds the expressions that give its names their values. */
import { renderedThrough } from '../analysis/context-variables';
import { ancestorsOf, linkedBy } from '../analysis/inheritance';
import type { CallSite } from '../analysis/names/model';
import { SamplingResolver } from '../analysis/partial-resolvers';
import { dottedNameOf } from '../analysis/python-queries';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import { attributeOf, declaredName, isFragment, type Tag } from '../compiler/mako/tree';
import type { ViewVariable } from '../project/python-side';
import { BoundedCache } from '../util/bounded-cache';
import { distinct } from '../util/lists';
import { remember } from '../util/memo';
import { encloses, shift, type Span } from '../util/span';
import {
  emitTypedPython,
  isCallTag,
  STRING_VALUE,
  type TypedPython,
  type UntypedParameter,
} from './emit';
import type { PassedValues, TemplateModule, ValueSource } from './messages';
import { moduleNamespaceDeclarations } from './module-namespaces';
import { declareOpenObject } from './open-objects';

export interface TypedTemplate {
  readonly template: Template;
  readonly python: TypedPython;
  readonly module: TemplateModule;
  /** Whether any of its names can have a known type. */
  readonly hasTypeSources: boolean;
}

/** A keystroke in a layout must not read the views of a whole large site, or all callers of a def. */
const MAX_RENDERED_TEMPLATES = 30;
const MAX_CALLING_TEMPLATES = 10;
/** In characters. */
const CACHE_SIZE = 1_000_000;

const UNKNOWN: ValueSource = { kind: 'unknown' };
const TYPED_BINDINGS = ['python-import', 'variable', 'function', 'class'];
const NAMESPACES = ['self', 'local', 'parent', 'next'];

export class TemplateModules {
  private modules = new BoundedCache<TypedTemplate>(CACHE_SIZE);
  /** What the views of each template pass. It outlives edits to templates, unlike the modules. */
  private readonly viewVariables = new Map<string, ViewVariable[]>();

  constructor(private readonly workspace: Workspace) {}

  forget({ includingViews }: { includingViews: boolean }): void {
    this.modules = new BoundedCache(CACHE_SIZE);
    if (includingViews) this.viewVariables.clear();
  }

  of(template: Template): TypedTemplate {
    const known = this.modules.get(template.path);
    if (known?.template.text === template.text) return known;
    const typed = this.build(template);
    this.modules.set(template.path, typed, template.text.length);
    return typed;
  }

  /** The arguments that reach a parameter, which is named by its symbol in the template's module. */
  passedTo(path: string, symbol: string): PassedValues {
    const template = this.workspace.template(path);
    const typed = template && this.of(template);
    const parameter = typed?.python.parameters.get(symbol);
    if (!typed || !parameter) return { sources: [], modules: [] };
    const { tag, name, defaultValue } = parameter;
    if (isCallTag(tag)) return this.passedToBody(typed, parameter);
    const { callers, isComplete } = this.possibleCallers(typed.template, tag);
    const sources: ValueSource[] = [];
    const modules: TemplateModule[] = [];
    for (const caller of callers) {
      const passed = this.callsTo(typed.template, tag, caller).flatMap((call) =>
        // What a def passes to itself would need the very type that is being worked out.
        caller.path === path && encloses(tag, call)
          ? UNKNOWN
          : (this.argumentOf(call, parameter, caller) ?? []),
      );
      sources.push(...passed);
      if (passed.length > 0) modules.push(this.of(caller).module);
    }
    // Mako takes a page's arguments from the context too.
    if (tag.type !== 'def') sources.push(...(this.contextSources(typed.template).get(name) ?? []));
    if (sources.length === 0 || !isComplete) sources.push(UNKNOWN);
    if (defaultValue) sources.push(sourceIn(typed, defaultValue));
    return { sources, modules };
  }

  /** What the def that a `<%call>` or `<%ns:def>` calls passes to `caller.body()`. */
  private passedToBody(typed: TypedTemplate, parameter: UntypedParameter): PassedValues {
    const { template } = typed;
    const call = template.names.calls.find(({ tag }) => tag === parameter.tag);
    const resolver = new SamplingResolver(this.workspace, template);
    const targets = call?.callee ? resolver.evaluate(call.callee.node, call.scope) : [];
    const sources: ValueSource[] = [];
    const modules: TemplateModule[] = [];
    for (const target of targets) {
      const def = target.kind === 'binding' ? target.binding.tag : undefined;
      if (target.kind !== 'binding' || def?.type !== 'def') {
        sources.push(UNKNOWN);
        continue;
      }
      const passed = target.template.names.calls
        .filter((each) => encloses(def, each) && callsBody(each))
        .flatMap((each) => this.argumentOf(each, parameter, target.template) ?? []);
      sources.push(...passed);
      modules.push(this.of(target.template).module);
    }
    if (sources.length === 0) sources.push(UNKNOWN);
    if (parameter.defaultValue) sources.push(sourceIn(typed, parameter.defaultValue));
    return { sources, modules };
  }

  private build(template: Template): TypedTemplate {
    const { path, tree, settings, names } = template;
    const isMentioned = (name: string): boolean => tree.text.includes(name);
    const variables = new Map(
      [...this.contextSources(template)].filter(([name]) => isMentioned(name)),
    );
    const declarations: string[] = [];
    for (const { name, declaration, object } of this.workspace.project.injectedNames(path)) {
      if (!isMentioned(name) || variables.has(name)) continue;
      if (declaration) declarations.push(declaration);
      if (!object) continue;
      const declared = declareOpenObject(name, object, (member) => isMentioned(`.${member}`));
      declarations.push(declared.text);
      for (const [helper, sources] of declared.variables) variables.set(helper, sources);
    }
    declarations.push(...moduleNamespaceDeclarations(this.workspace, template));
    const python = emitTypedPython(tree, [...distinct(declarations), ...settings.imports]);
    const hasTypeSources =
      [...variables.values()].flat().some(({ kind }) => kind !== 'unknown') ||
      declarations.length + settings.imports.length + python.parameters.size > 0 ||
      names.bindings.some(({ kind, clause, parameter }) =>
        TYPED_BINDINGS.includes(kind) ? !clause : parameter?.node.annotation,
      ) ||
      isMentioned('isinstance');
    // A top-level def reads the body's variables from the context.
    for (const [name, binding] of names.body.bindings) {
      const writes = binding.writes.filter(({ clause, use }) => !clause && use !== 'update');
      const assigned = writes.map((write) => sourceIn({ template, python }, write));
      if (assigned.length > 0) variables.set(name, [...(variables.get(name) ?? []), ...assigned]);
    }
    // These hide the built-ins and variables of the same name. Our own analysis knows what they are.
    for (const name of [...NAMESPACES, ...names.declarations.bindings.keys()])
      variables.set(name, []);
    const module = {
      path,
      text: python.text,
      variables: [...variables],
      parameters: [...python.parameters.keys()],
    };
    return { template, python, module, hasTypeSources };
  }

  private contextSources(template: Template): Map<string, ValueSource[]> {
    const { project } = this.workspace;
    const sources = new Map<string, ValueSource[]>();
    const rendered = renderedThrough(this.workspace, template);
    for (const path of rendered.slice(0, MAX_RENDERED_TEMPLATES)) {
      const passed = remember(this.viewVariables, path, () =>
        project.viewsOf(path).flatMap(({ variables }) => variables),
      );
      for (const { name, value } of passed)
        remember(sources, name, () => []).push(value ? { kind: 'python', ...value } : UNKNOWN);
    }
    if (rendered.length > MAX_RENDERED_TEMPLATES)
      for (const each of sources.values()) each.push(UNKNOWN);
    for (const { name, values, declaration, object } of project.injectedNames(template.path)) {
      const isTypedByViews = sources.get(name)?.some(({ kind }) => kind !== 'unknown');
      if ((declaration ?? object) && !isTypedByViews) sources.delete(name);
      else if (values)
        remember(sources, name, () => []).push(
          ...values.map((value): ValueSource => ({ kind: 'python', ...value })),
        );
      else if (!sources.has(name)) sources.set(name, []);
    }
    for (const name of template.settings.globals) remember(sources, name, () => []);
    return sources;
  }

  /** The template itself, those that link to it, and its layouts, which may call its defs on `self`. */
  private possibleCallers(
    template: Template,
    tag: Tag,
  ): { callers: Template[]; isComplete: boolean } {
    const { workspace } = this;
    const ancestors = ancestorsOf(workspace, template).templates.map(({ path }) => path);
    const name = declaredName(tag)?.text;
    const users = name
      ? workspace.links.dependentsOf(template.path)
      : workspace.links.sourcesOf(template.path);
    const callers: Template[] = [];
    for (const caller of workspace.templatesMentioning(
      name ?? '',
      distinct([template.path, ...ancestors, ...users]),
    )) {
      if (callers.length === MAX_CALLING_TEMPLATES) return { callers, isComplete: false };
      callers.push(caller);
    }
    return { callers, isComplete: true };
  }

  private callsTo(template: Template, tag: Tag, caller: Template): CallSite[] {
    const resolver = new SamplingResolver(this.workspace, caller);
    const name = declaredName(tag)?.text ?? 'body';
    const isOwn = ({ path }: Template): boolean => path === template.path;
    const isLayout = ancestorsOf(this.workspace, template).templates.some(
      ({ path }) => path === caller.path,
    );
    return caller.names.calls.filter(({ callee, scope, tag: callTag }) => {
      if (!callee)
        return (
          tag.type === 'page' &&
          callTag &&
          linkedBy(this.workspace, caller, callTag).templates.some(isOwn)
        );
      const { node } = callee;
      if (
        node.kind === 'name'
          ? node.text !== name
          : node.kind !== 'attribute' || node.member.text !== name
      )
        return false;
      if (
        isLayout &&
        node.kind === 'attribute' &&
        node.object.kind === 'name' &&
        /^(self|next)$/.test(node.object.text)
      )
        return true;
      return resolver
        .evaluate(node, scope)
        .some(
          (target) =>
            'template' in target &&
            isOwn(target.template) &&
            (target.kind === 'binding'
              ? target.binding.tag?.start === tag.start
              : tag.type === 'page'),
        );
    });
  }

  private argumentOf(
    call: CallSite,
    { name, position }: UntypedParameter,
    caller: Template,
  ): ValueSource | undefined {
    const positional = call.arguments.filter(({ keyword, unpack }) => !keyword && !unpack);
    const argument =
      call.arguments.find(({ keyword }) => keyword?.text === name) ?? positional[position ?? -1];
    if (!argument) return call.arguments.some(({ unpack }) => unpack) ? UNKNOWN : undefined;
    const typed = this.of(caller);
    if (argument.value) return sourceIn(typed, shift(argument.value.node, argument.value.base));
    // A tag's attribute passes a string, unless it is just one `${…}`.
    const [part, ...others] = (call.tag && attributeOf(call.tag, name)?.parts) ?? [];
    return part && isFragment(part) && others.length === 0
      ? sourceIn(typed, part)
      : { kind: 'template', path: caller.path, span: STRING_VALUE };
  }
}

function callsBody({ callee }: CallSite): boolean {
  return callee !== undefined && dottedNameOf(callee.node) === 'caller.body';
}

function sourceIn(
  { template, python }: Pick<TypedTemplate, 'template' | 'python'>,
  span: Span,
): ValueSource {
  const start = python.map.toGenerated(span.start);
  if (start === undefined) return UNKNOWN;
  return {
    kind: 'template',
    path: template.path,
    span: { start, end: start + span.end - span.start },
  };
}
