import { isLoopEnabled } from '../compiler/mako/names/outline';
import { importedNames } from '../compiler/mako/names/python-names';
import { attributeOf, type Tag } from '../compiler/mako/tree';
import type { PythonNode } from '../compiler/python/ast';
import { remember } from '../util/memo';
import { MAKO_MEMBERS, MAKO_NAMES, PYTHON_BUILTINS } from './builtins';
import { injectedName } from './context-variables';
import { linkedBy } from './inheritance';
import { lookUp } from './names/look-up';
import type { Binding, CallSite, Occurrence, Scope } from './names/model';
import {
  attributesOf,
  declaredNamespace,
  inheritanceNamespace,
  isInheritanceName,
  membersOf,
  namespaceOver,
  starMembersOf,
  withoutRepeats,
  type InheritanceName,
  type Namespace,
} from './namespaces';
import { argumentOf, contextKeyOf, dotsIn, soleValueOf } from './python-queries';
import { parameterScopeOf } from './signatures';
import { bindingTarget, type BindingTarget, type Member, type Target } from './target';
import type { Template } from './template';
import type { Workspace } from './workspace';

/** How many aliases (`a = b`) are followed. It also ends a cycle of them. */
const ALIAS_LIMIT = 4;

/**
 * Says what the names in one template stand for, across files. It remembers what it has looked up,
 * so make a new one for each request.
 */
export class Resolver {
  private readonly namespaces = new Map<Tag | InheritanceName, Namespace>();
  private readonly freeNames = new Map<string, Target>();
  private stars?: Namespace[];
  private readonly members = new Map<Namespace, Map<string, Target[]>>();

  constructor(
    readonly workspace: Workspace,
    readonly template: Template,
    /** How many links of inheritance are followed. Past them, a namespace is not complete. */
    private readonly chainDepth = Infinity,
  ) {}

  /**
   * What an occurrence refers to. Several targets if a child or a computed parent decides; none if
   * unknown.
   */
  resolve(occurrence: Occurrence): Target[] {
    const { workspace, template } = this;
    const { text, scope } = occurrence;
    switch (occurrence.role) {
      case 'name':
        return occurrence.binding ? this.bound(occurrence.binding) : [this.free(text)];
      case 'member':
        return this.member(occurrence.object.node, scope, text);
      case 'keyword':
        return this.calleesOf(occurrence.call).flatMap((callee) => parameterNamed(callee, text));
      case 'file':
        return linkedBy(workspace, template, occurrence.tag).templates.map(templateTarget);
      case 'template-name':
        return this.templatesNamed(text).map(templateTarget);
      case 'module': {
        const module = workspace.pythonModules.named(template.path, text);
        return module ? [{ kind: 'python', module }] : [];
      }
      case 'filter':
        return [{ kind: 'filter', name: text }];
      case 'context-key':
        return [{ kind: MAKO_NAMES.has(text) ? 'mako' : 'context', name: text }];
      case 'panel': {
        const panels = workspace.project.panels(template.path).filter(({ name }) => name === text);
        const shown = workspace.templatesAt(panels.flatMap((panel) => panel.template ?? []));
        return panels.length > 0
          ? [{ kind: 'location', locations: panels }, ...shown.map(templateTarget)]
          : [];
      }
    }
  }

  /** What a call runs; for an include, the template. */
  calleesOf({ callee, scope, tag }: CallSite): Target[] {
    if (callee)
      return this.evaluate(callee.node, scope).flatMap((target) => this.unaliased(target));
    return tag ? linkedBy(this.workspace, this.template, tag).templates.map(templateTarget) : [];
  }

  /** What an expression stands for, as far as names and members go. */
  evaluate(node: PythonNode, scope: Scope, depth = 0): Target[] {
    if (node.kind === 'attribute') return this.member(node.object, scope, node.member.text, depth);
    if (node.kind === 'name') {
      const binding = lookUp(this.template.names, scope, node.text);
      return binding ? this.bound(binding) : [this.free(node.text)];
    }
    const key = contextKeyOf(node);
    return key ? [{ kind: MAKO_NAMES.has(key) ? 'mako' : 'context', name: key }] : [];
  }

  /** The namespace that an expression stands for. */
  namespaceOf(node: PythonNode, scope: Scope, depth = 0): Namespace | undefined {
    const file = argumentOf(node, 'get_namespace');
    if (file !== undefined) {
      const templates = this.templatesNamed(file);
      const start = { templates, complete: templates.length > 0 };
      return namespaceOver(this.workspace, this.template, start, this.chainDepth);
    }
    const [target] = this.evaluate(node, scope, depth);
    if (target?.kind === 'mako' && isInheritanceName(target.name))
      return this.namespace(target.name);
    if (target?.kind !== 'binding') return undefined;
    const { binding, template } = target;
    if (binding.kind === 'namespace' && binding.tag)
      return this.in(template).namespace(binding.tag);
    const value = depth < ALIAS_LIMIT ? soleValueOf(binding) : undefined;
    return value && this.in(template).namespaceOf(value, binding.scope, depth + 1);
  }

  /** The namespace of a `<%namespace>` tag here, or of `self`, `local`, `parent` or `next`. */
  namespace(source: Tag | InheritanceName): Namespace {
    const { workspace, template } = this;
    const namespace =
      this.namespaces.get(source) ??
      (typeof source === 'string'
        ? inheritanceNamespace(workspace, template, source, this.chainDepth)
        : declaredNamespace(workspace, template, source, this.chainDepth));
    this.namespaces.set(source, namespace);
    return namespace;
  }

  /** The members that may follow `object.`: all of them, or only those called `name`. */
  membersAfter(object: PythonNode, scope: Scope, name?: string, depth = 0): Member[] {
    const { workspace } = this;
    const isAttr = object.kind === 'attribute' && object.member.text === 'attr';
    const withAttributes = isAttr ? this.namespaceOf(object.object, scope, depth) : undefined;
    if (withAttributes) return attributesOf(workspace, withAttributes, name);
    const [target] = this.evaluate(object, scope, depth);
    const namespace = mayBeNamespace(target) ? this.namespaceOf(object, scope, depth) : undefined;
    if (namespace)
      return name === undefined ? membersOf(workspace, namespace) : this.memberOf(namespace, name);
    const members = target ? this.membersOfValue(target) : [];
    return members.filter((member) => (name ?? member.name) === member.name);
  }

  /** The namespaces that have `import="*"`, last first, as the last one wins. */
  starNamespaces(): readonly Namespace[] {
    return (this.stars ??= withoutRepeats(
      this.template.tree.tags
        .filter(
          (tag) => tag.type === 'namespace' && attributeOf(tag, 'import')?.value.text.includes('*'),
        )
        .map((tag) => this.namespace(tag))
        .reverse(),
    ));
  }

  private member(object: PythonNode, scope: Scope, name: string, depth = 0): Target[] {
    // No known member lies deeper than `self.ns.attr.name`, and each dot multiplies the search.
    if (dotsIn(object) > 3) return [];
    return this.membersAfter(object, scope, name, depth).map(({ target }) => target);
  }

  private memberOf(namespace: Namespace, name: string): Member[] {
    const known = this.members.get(namespace) ?? new Map<string, Target[]>();
    const targets =
      known.get(name) ?? membersOf(this.workspace, namespace, name).map(({ target }) => target);
    this.members.set(namespace, known.set(name, targets));
    return targets.map((target) => ({ name, target }));
  }

  private membersOfValue(target: Target): Member[] {
    if (target.kind === 'mako') {
      const owner = target.name === 'loop.parent' ? 'loop' : target.name.replace('namespace.', '');
      return [...(MAKO_MEMBERS.get(owner) ?? [])].map((name) => ({
        name,
        target: { kind: 'mako', name: `${owner}.${name}` },
      }));
    }
    if (target.kind === 'context') {
      const injected = injectedName(this.workspace, this.template, target.name);
      const members = injected?.object?.attributes() ?? injected?.members ?? [];
      return members.map((member) => ({
        name: member.name,
        target: { kind: 'location', locations: [member] },
      }));
    }
    const [imported] = target.kind === 'binding' ? this.importedBy(target) : [];
    if (imported?.kind !== 'python' || imported.definition) return [];
    const { module } = imported;
    return [...module.definitions].map(([name, definition]) => ({
      name,
      target: { kind: 'python', module, definition },
    }));
  }

  /** What a Python import in a template brings, if the project has its source. */
  importedBy({ template, binding: { origin } }: BindingTarget): Target[] {
    if (!origin) return [];
    const { pythonModules } = this.workspace;
    const module = pythonModules.named(template.path, origin.module);
    if (!origin.member) return module ? [{ kind: 'python', module }] : [];
    const definition = module?.definitions.get(origin.member);
    if (module && definition) return [{ kind: 'python', module, definition }];
    const submodule = pythonModules.named(template.path, `${origin.module}.${origin.member}`);
    return submodule ? [{ kind: 'python', module: submodule }] : [];
  }

  /** An imported def stands for the def itself, where that can be found. */
  private bound(binding: Binding): Target[] {
    const { kind, tag, name } = binding;
    const defs =
      kind === 'imported-def' && tag ? this.memberOf(this.namespace(tag), name.text) : [];
    return defs.length > 0
      ? defs.map(({ target }) => target)
      : [bindingTarget(this.template, binding)];
  }

  /** What a name stands for that this template does not bind. */
  free(name: string): Target {
    return remember(this.freeNames, name, () => this.lookUpFree(name));
  }

  private lookUpFree(name: string): Target {
    const { settings, tree } = this.template;
    const statement = settings.imports.find((each) => importedNames(each).includes(name));
    if (statement) return { kind: 'configured-import', name, statement };
    if (MAKO_NAMES.has(name) && (name !== 'loop' || isLoopEnabled(tree, settings.enableLoop)))
      return { kind: 'mako', name };
    for (const namespace of this.starNamespaces()) {
      const starred = starMembersOf(namespace, name)[0];
      if (starred) return starred.target;
    }
    return { kind: PYTHON_BUILTINS.has(name) ? 'python-builtin' : 'context', name };
  }

  private unaliased(target: Target, depth = 0): Target[] {
    if (target.kind !== 'binding') return [target];
    const { template, binding } = target;
    const value = depth < ALIAS_LIMIT ? soleValueOf(binding) : undefined;
    const behind = value
      ? this.in(template).evaluate(value, binding.scope, depth + 1)
      : this.importedBy(target);
    return behind.length > 0 ? behind.flatMap((each) => this.unaliased(each, depth + 1)) : [target];
  }

  private templatesNamed(reference: string): Template[] {
    const path = this.workspace.project.resolveTemplate(this.template.path, reference);
    return this.workspace.templatesAt(path === undefined ? [] : [path]);
  }

  /** The resolver for another template's names. */
  in(template: Template): Resolver {
    return template === this.template
      ? this
      : new Resolver(this.workspace, template, this.chainDepth);
  }
}

function templateTarget(template: Template): Target {
  return { kind: 'template', template };
}

function mayBeNamespace(target: Target | undefined): boolean {
  return !target || target.kind === 'mako' || target.kind === 'binding';
}

function parameterNamed(callee: Target, name: string): Target[] {
  const parameter = parameterScopeOf(callee)?.parameters.find((each) => each.name.text === name);
  return parameter && 'template' in callee ? [bindingTarget(callee.template, parameter)] : [];
}
