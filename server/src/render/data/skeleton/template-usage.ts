/** Follows a page through its layouts, includes and defs to infer the shape of each variable. */
import { linkedBy } from '../../../analysis/inheritance';
import type { Binding, CallSite, NameOccurrence, Scope } from '../../../analysis/names/model';
import { Resolver } from '../../../analysis/resolver';
import { parameterScopeOf } from '../../../analysis/signatures';
import type { Target } from '../../../analysis/target';
import type { Template } from '../../../analysis/template';
import type { Workspace } from '../../../analysis/workspace';
import { attributeOf, isFragment, type Attribute, type Tag } from '../../../compiler/mako/tree';
import { fragmentsOf, walk, type AnyNode } from '../../../compiler/mako/walk';
import type { Argument, PythonNode } from '../../../compiler/python/ast';
import type { Fragment } from '../../../compiler/python/fragment';
import { remember } from '../../../util/memo';
import { literalOf, PythonUsage } from './python-usage';
import { Shape, type ValueUse } from './shape';

/** Defs are read again at each call, which nested calls would make exponential. */
const MOST_CALLS = 2000;
const DEEPEST_CALLS = 20;

/** The arguments of a call, by position or by keyword. */
type Arguments = ReadonlyMap<number | string, Shape>;

/** How a page uses its variables: itself, and in what it inherits, includes and calls. */
export function usageOf(workspace: Workspace, page: Template): Shape {
  const usage = new TemplateUsage(workspace);
  usage.enter({ kind: 'template', template: page }, new Map());
  usage.enterUncalledDefs(page);
  return usage.variables;
}

class TemplateUsage {
  readonly variables = new Shape();
  private readonly values = new Map<Binding, Shape>();
  private readonly resolvers = new Map<Template, Resolver>();
  private readonly callsByTag = new Map<Template, Map<Tag | undefined, CallSite>>();
  private readonly entered = new Set<Scope>();
  private readonly active = new Set<Scope>();
  private calls = 0;

  constructor(private readonly workspace: Workspace) {}

  /** Reads a template or a def with these arguments. False for any other target. */
  enter(target: Target, given: Arguments, takesVariables = target.kind === 'template'): boolean {
    const scope = parameterScopeOf(target);
    if (!scope || !('template' in target)) return false;
    const body = target.kind === 'template' ? target.template.tree : target.binding.tag;
    if (this.active.has(scope)) {
      const own = scope.parameters.map((binding) => this.values.get(binding));
      for (const value of given.values()) value.isRecursive ||= !own.includes(value);
      return true;
    }
    if (!body || ++this.calls > MOST_CALLS || this.active.size > DEEPEST_CALLS) return true;
    scope.parameters.forEach((binding, index) => {
      const value = given.get(index) ?? given.get(binding.name.text);
      this.values.set(binding, value ?? this.unsupplied(binding, takesVariables));
    });
    this.entered.add(scope);
    this.active.add(scope);
    this.readBody(target.template, body);
    this.active.delete(scope);
    return true;
  }

  /**
   * Reads the defs that nothing called. In a file with no layout, their parameters are variables.
   */
  enterUncalledDefs(template: Template): void {
    const isAlone = !template.tree.tags.some(({ type }) => type === 'inherit');
    for (const binding of template.names.exports.values()) {
      if (binding.kind !== 'def' || !binding.inner || this.entered.has(binding.inner)) continue;
      this.enter({ kind: 'binding', template, binding }, new Map(), isAlone);
    }
  }

  /** The shape of a parameter that the call passes nothing for. */
  private unsupplied({ name, parameter }: Binding, takesVariables: boolean): Shape {
    const { category, defaultValue } = parameter?.node ?? {};
    const example = defaultValue && literalOf(defaultValue);
    const isOptional = defaultValue ? example === undefined : category !== 'ordinary';
    if (!takesVariables || isOptional) return new Shape();
    const variable = this.variables.member(name.text);
    variable.example ??= example;
    return variable;
  }

  private readBody(template: Template, body: AnyNode): void {
    walk(body, (node) => {
      if (node.kind === 'tag') return this.readTag(template, node);
      const [code, filters] = fragmentsOf(node);
      if (code) this.read(template, code, node.kind === 'expression' ? 'printed' : 'mentioned');
      if (filters) this.read(template, filters, 'opaque');
      return true;
    });
  }

  /** Reads the tag's attributes, and returns whether its content runs here, as a def's does not. */
  private readTag(template: Template, tag: Tag): boolean {
    if (tag.type === 'inherit' || tag.type === 'include') {
      const [target] = linkedBy(this.workspace, template, tag).templates;
      const args = attributeOf(tag, 'args')?.python;
      const passed = args?.syntax.arguments ?? [];
      const usage = args && this.usageIn(template, args);
      const given = byKey(passed, usage?.readAll(passed.map(({ value }) => value)) ?? []);
      if (target) this.enter({ kind: 'template', template: target }, given);
    } else if (tag.type === 'namespace-call') {
      const given = new Map(
        tag.attributes.map((each) => [each.name.text, this.readAttribute(template, each)]),
      );
      const index = () => new Map(template.names.calls.map((site) => [site.tag, site]));
      const call = remember(this.callsByTag, template, index).get(tag);
      const [target] = call ? this.resolver(template).calleesOf(call) : [];
      if (target) this.enter(target, given);
    } else if (tag.type === 'call') {
      const call = attributeOf(tag, 'expr')?.python;
      if (call) this.read(template, call);
    }
    return tag.type !== 'def';
  }

  /** One `${…}` alone passes its value; anything else makes a string. */
  private readAttribute(template: Template, { parts = [] }: Attribute): Shape {
    const values = parts.filter(isFragment).flatMap((part) => this.read(template, part));
    return (parts.length === 1 ? values[0] : undefined) ?? new Shape();
  }

  private read(template: Template, fragment: Fragment, use?: ValueUse): Shape[] {
    return this.usageIn(template, fragment).readAll(fragment.syntax.nodes, use);
  }

  private usageIn(template: Template, fragment: Fragment): PythonUsage {
    const resolver = this.resolver(template);
    const occurrenceOf = (node: PythonNode) =>
      template.names.occurrenceAt(fragment.start + node.start);
    return new PythonUsage({
      read: (name) => {
        const occurrence = occurrenceOf(name);
        return occurrence?.role === 'name' ? this.valueOf(occurrence, resolver) : new Shape();
      },
      write: (name, value) => {
        const occurrence = occurrenceOf(name);
        if (occurrence?.role === 'name' && occurrence.binding) {
          this.values.set(occurrence.binding, value);
        }
      },
      callDef: ({ callee, arguments: passed }, values) => {
        const scope = occurrenceOf(callee)?.scope;
        const [target] = scope ? resolver.evaluate(callee, scope) : [];
        return target !== undefined && this.enter(target, byKey(passed, values));
      },
    });
  }

  private valueOf({ binding, text }: NameOccurrence, resolver: Resolver): Shape {
    if (binding) return this.values.get(binding) ?? new Shape();
    if (text === 'context' || text === 'pageargs') return this.variables;
    return resolver.free(text).kind === 'context' ? this.variables.member(text) : new Shape();
  }

  private resolver(template: Template): Resolver {
    const resolver = this.resolvers.get(template) ?? new Resolver(this.workspace, template);
    this.resolvers.set(template, resolver);
    return resolver;
  }
}

function byKey(passed: readonly Argument[], values: readonly Shape[]): Arguments {
  return new Map(
    passed.flatMap(({ keyword, unpack }, index) => {
      const value = values[index];
      return unpack || !value ? [] : [[keyword?.text ?? index, value] as const];
    }),
  );
}
