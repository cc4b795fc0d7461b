import { attributeOf, type Tag } from '../../compiler/mako/tree';
import type { PythonNode } from '../../compiler/python/ast';
import { remember } from '../../util/memo';
import { MAKO_MEMBERS } from '../builtins';
import { ancestorsOf, descendantsOf, inheritTag } from '../inheritance';
import { lookUp } from '../names/look-up';
import type { Binding, CallSite, Occurrence, Scope } from '../names/model';
import { isInheritable, isVirtual } from '../namespaces';
import { lastWordOf, soleValueOf } from '../python-queries';
import { Resolver } from '../resolver';
import type { Target } from '../target';
import type { Template } from '../template';
import type { Workspace } from '../workspace';
import { slotId, slotIn, slotOwnedBy, type Ancestry, type Slot } from './slot';

const ALIAS_LIMIT = 4;

/**
 * Says which slots the names of one template stand for. Unlike the resolver, it never opens the
 * descendants to answer for `self.x`, so a search holds few templates at a time.
 */
export class SlotFinder {
  readonly resolver: Resolver;
  private readonly ofBindings = new Map<Binding, Slot[]>();
  private readonly others = new Map<Template, SlotFinder>();
  private callsByTag?: Map<Tag | undefined, CallSite>;

  constructor(
    private readonly ancestries: Ancestries,
    readonly template: Template,
  ) {
    this.resolver = new Resolver(ancestries.workspace, template);
  }

  ofOccurrence(occurrence: Occurrence): Slot[] {
    const { text, scope } = occurrence;
    switch (occurrence.role) {
      case 'member':
        return this.ofMember(occurrence.object.node, scope, text);
      case 'keyword':
        return this.ofCallee(occurrence.call).map((owner) => slotOwnedBy('argument', text, owner));
      case 'context-key': {
        const binding = lookUp(this.template.names, scope, text);
        const isHandedOver = binding?.scope.kind === 'body' && enclosingDef(scope).kind === 'def';
        return isHandedOver ? this.ofBinding(binding) : this.ofResolved(occurrence);
      }
      case 'name':
      case 'filter':
        return this.ofResolved(occurrence);
      default:
        return [];
    }
  }

  ofMember(object: PythonNode, scope: Scope, word: string): Slot[] {
    const { resolver, template } = this;
    if (this.isCaller(object, scope))
      return this.ofOwner(enclosingDef(scope)).map((owner) => slotOwnedBy('caller', word, owner));
    if (object.kind === 'attribute' && /^(attr|module)$/.test(object.member.text)) {
      const namespace = resolver.namespaceOf(object.object, scope);
      const [head] = namespace?.chain ?? [];
      if (head && (isVirtual(namespace) || object.member.text === 'module'))
        return [this.inherited('attribute', word, head)];
    }
    const namespace = resolver.namespaceOf(object, scope);
    if (isVirtual(namespace)) {
      if (word === 'body') return this.bodiesBelow(namespace?.kind === 'next');
      if (!MAKO_MEMBERS.get('namespace')?.has(word))
        return [this.inherited('member', word, namespace?.owner ?? template)];
    }
    const members = resolver.membersAfter(object, scope, word);
    const [head] = members.length === 0 ? (namespace?.chain ?? []) : [];
    if (head) return [this.inherited('member', word, head)];
    return members.flatMap(({ target }) => this.ofTarget(target, word));
  }

  /** What a call runs. */
  ofCallee(call: CallSite): Slot[] {
    const { callee, scope, arguments: given } = call;
    if (!callee)
      return this.resolver.calleesOf(call).flatMap((each) => this.ofTarget(each, 'body'));
    const applied = lastWordOf(callee.node) === 'partial' ? given[0]?.value : undefined;
    return this.ofExpression((applied ?? callee).node, scope);
  }

  /** What a name or a dotted name stands for, through aliases. */
  ofExpression(expression: PythonNode, from: Scope): Slot[] {
    const { node, scope } = this.unaliased(expression, from);
    if (node.kind === 'attribute') return this.ofMember(node.object, scope, node.member.text);
    if (node.kind !== 'name') return [];
    return this.resolver.evaluate(node, scope).flatMap((each) => this.ofTarget(each, node.text));
  }

  /** The expression behind a variable that is only another name for it. */
  unaliased(node: PythonNode, scope: Scope, depth = 0): { node: PythonNode; scope: Scope } {
    const binding = node.kind === 'name' && lookUp(this.template.names, scope, node.text);
    const value = binding && depth < ALIAS_LIMIT ? soleValueOf(binding) : undefined;
    return binding && value && lastWordOf(value) !== undefined
      ? this.unaliased(value, binding.scope, depth + 1)
      : { node, scope };
  }

  ofBinding(binding: Binding): Slot[] {
    return remember(this.ofBindings, binding, () => this.placeBinding(binding));
  }

  private ofResolved(occurrence: Occurrence): Slot[] {
    const targets = this.resolver.resolve(occurrence);
    return targets.flatMap((target) => this.ofTarget(target, occurrence.text));
  }

  private ofTarget(target: Target, word: string): Slot[] {
    const { path } = this.template;
    switch (target.kind) {
      case 'binding':
        return this.in(target.template).ofBinding(target.binding);
      case 'template':
        return [slotIn('body', 'body', target.template.path)];
      case 'python':
        return [slotIn('python', word, target.module.path)];
      case 'context':
        return [{ id: slotId('context', word, ''), kind: 'context', word, path }];
      case 'location':
        return target.locations.map((location) => slotIn('python', word, location.path));
      default:
        return [{ id: slotId('local', word, `${path} ${target.kind}`), kind: 'local', word, path }];
    }
  }

  private placeBinding(binding: Binding): Slot[] {
    const { template } = this;
    const { kind, scope, tag } = binding;
    const word = binding.name.text;
    const isCallable = kind === 'def' || kind === 'block';
    const isMember = kind === 'namespace' ? tag && isInheritable(tag) : isCallable;
    if (scope.kind === 'declarations' && isMember)
      return [this.inherited('member', word, template)];
    if (scope.kind === 'module') return [this.inherited('attribute', word, template)];
    const isInline = scope.kind === 'namespace' && scope.tag && isInheritable(scope.tag);
    const id = slotId('local', word, `${template.path} ${scope.kind} ${scope.start} ${scope.end}`);
    const own: Slot = { id, kind: isInline ? 'inline' : 'local', word, path: template.path };
    if (isCallable && scope.kind === 'call') return [own, ...this.ofCallerMember(scope.tag, word)];
    const category = binding.parameter?.node.category;
    if (category !== 'ordinary' && category !== 'keyword-only') return [own];
    const passed = this.ofOwner(scope).map((owner) => slotOwnedBy('argument', word, owner));
    return [own, ...passed, ...this.variableBehindBlockArgument(scope, word)];
  }

  /** The slots of the def, block, body or function that a scope belongs to. */
  private ofOwner(scope: Scope): Slot[] {
    const { names, path } = this.template;
    if (scope.kind === 'body') return [slotIn('body', 'body', path)];
    if (scope.kind === 'call') return this.ofCallerMember(scope.tag, 'body');
    const owner = scope.tag
      ? names.bindingOf.get(scope.tag)
      : [...(scope.parent?.bindings.values() ?? [])].find((each) => opens(each, scope));
    return owner ? this.ofBinding(owner) : [];
  }

  private ofCallerMember(tag: Tag | undefined, word: string): Slot[] {
    this.callsByTag ??= new Map(this.template.names.calls.map((each) => [each.tag, each]));
    const call = this.callsByTag.get(tag);
    return (call ? this.ofCallee(call) : []).map((owner) => slotOwnedBy('caller', word, owner));
  }

  /**
   * Mako passes a named block the outer variables that have its arguments' names, so each pair is
   * one.
   */
  private variableBehindBlockArgument({ kind, tag }: Scope, word: string): Slot[] {
    if (kind !== 'block' || !tag || !attributeOf(tag, 'name')) return [];
    const { names } = this.template;
    const outer = lookUp(names, (tag.parent && names.scopeOf.get(tag.parent)) ?? names.body, word);
    return outer && outer.tag !== tag ? this.ofBinding(outer) : [];
  }

  private isCaller(object: PythonNode, from: Scope): boolean {
    const { node, scope } = this.unaliased(object, from);
    const [target] = node.kind === 'attribute' ? [] : this.resolver.evaluate(node, scope);
    return target?.kind === 'mako' && target.name === 'caller';
  }

  private bodiesBelow(childrenOnly: boolean): Slot[] {
    const { workspace, template } = this.resolver;
    const paths = childrenOnly
      ? workspace.links.sourcesOf(template.path, ['inherit'])
      : [template.path, ...descendantsOf(workspace, template)];
    return paths.map((path) => slotIn('body', 'body', path));
  }

  private in(template: Template): SlotFinder {
    if (template === this.template) return this;
    return remember(this.others, template, () => new SlotFinder(this.ancestries, template));
  }

  private inherited(kind: 'member' | 'attribute', word: string, template: Template): Slot {
    return slotIn(kind, word, template.path, this.ancestries.of(template));
  }
}

/** The scope of the nearest def, or else of the body or of a named block. */
function enclosingDef(scope: Scope): Scope {
  const { kind, parent } = scope;
  return kind === 'def' || !parent || parent.kind === 'declarations' ? scope : enclosingDef(parent);
}

function opens(binding: Binding, scope: Scope): boolean {
  if (binding.inner === scope) return true;
  const value = binding.occurrences[0]?.value;
  return value?.node.kind === 'lambda' && value.base + value.node.start === scope.start;
}

/** What each template inherits from, remembered for the length of one search. */
export class Ancestries {
  private readonly known = new Map<string, Ancestry>();

  constructor(readonly workspace: Workspace) {}

  of(template: Template): Ancestry {
    return remember(this.known, template.path, () => {
      const { templates, complete } = ancestorsOf(this.workspace, template);
      const ends = (complete ? [] : [template, ...templates]).map((each) =>
        whyUnseen(this.workspace, each, inheritTag(each)),
      );
      return { paths: templates.map(({ path }) => path), beyond: ends.find(Boolean) };
    });
  }
}

/** Why a tag's `file=` leads to no file that we know, unless it is simply wrong. */
export function whyUnseen(
  { links }: Workspace,
  { path }: Template,
  tag: Tag | undefined,
): Ancestry['beyond'] {
  const file = tag && attributeOf(tag, 'file');
  const resolution = file && links.resolve(path, file);
  if (!resolution || resolution.paths.length > 0) return undefined;
  if (resolution.dynamic) return 'dynamic';
  return resolution.external ? 'external' : undefined;
}
