import { defCallsOf, type CallerCalls, type DefCall } from '../analysis/def-calls';
import { ancestorsOf, type Templates } from '../analysis/inheritance';
import type { MemberOccurrence, NameOccurrence, Occurrence } from '../analysis/names/model';
import { Resolver } from '../analysis/resolver';
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import type { Expression, MakoNode } from '../compiler/mako/tree';
import { walk } from '../compiler/mako/walk';
import type { KnownBlock } from '../compiler/plim/blocks/types';
import type { PlimNode } from '../compiler/plim/tree';
import { walk as walkPlim } from '../compiler/plim/walk';
import type { TypeProblem } from '../types/messages';
import { possibleChildrenOf } from './evidence';
import { firstCandidates, MAX_LINK_DEPTH } from './rule';

/** What a rule is given: the template that is being checked, and lists that several rules share. */
export class RuleContext {
  readonly resolver: Resolver;
  /** The places where each name is read that the template does not bind. */
  readonly freeNames = new Map<string, NameOccurrence[]>();
  readonly members: MemberOccurrence[] = [];
  /** The occurrences that are neither a name nor a member. */
  readonly others: Occurrence[] = [];
  readonly expressions: Expression[] = [];
  readonly comments: Extract<MakoNode, { kind: 'comment' }>[] = [];
  /** Each node of a Plim template, parents first. */
  readonly plimNodes: PlimNode[] = [];
  /** The calls through `caller`, by the path of each template that a rule has looked into. */
  readonly callerCalls = new Map<string, CallerCalls>();
  private plimParents?: Map<PlimNode, PlimNode | undefined>;
  private knownAncestors?: Templates;
  private knownContextNames?: readonly string[];
  private knownChildren?: readonly string[];
  private knownDefCalls?: readonly DefCall[];

  constructor(
    readonly workspace: Workspace,
    readonly template: Template,
    /** Gives the result of a Plim block that another thread compiles, if it is ready. */
    readonly knownBlock?: KnownBlock,
    /** What the type checker has found, in offsets of the Mako tree. */
    readonly typeProblems: readonly TypeProblem[] = [],
  ) {
    this.resolver = new Resolver(workspace, template, MAX_LINK_DEPTH);
    template.names.occurrences.forEach((occurrence) => this.classify(occurrence));
    walk(template.tree, (node) => {
      if (node.kind === 'expression') this.expressions.push(node);
      else if (node.kind === 'comment') this.comments.push(node);
    });
    if (template.plim) walkPlim(template.plim.tree, (node) => this.plimNodes.push(node));
  }

  get ancestors(): Templates {
    return (this.knownAncestors ??= ancestorsOf(this.workspace, this.template, MAX_LINK_DEPTH));
  }

  /** The unbound names that only the context can supply, up to the limit on candidates. */
  get contextNames(): readonly string[] {
    return (this.knownContextNames ??= firstCandidates([...this.freeNames.keys()]).filter(
      (name) => this.resolver.free(name).kind === 'context',
    ));
  }

  /** The parent of a Plim node. The map is built on first use, since most checks never ask. */
  plimParentOf(node: PlimNode): PlimNode | undefined {
    const { plim } = this.template;
    if (plim && !this.plimParents) {
      const parents = (this.plimParents = new Map<PlimNode, PlimNode | undefined>());
      walkPlim(plim.tree, (child, parent) => parents.set(child, parent));
    }
    return this.plimParents?.get(node);
  }

  get defCalls(): readonly DefCall[] {
    return (this.knownDefCalls ??= defCallsOf(this.resolver));
  }

  /** The templates whose computed parent may be this one. Ask only once the index is complete. */
  get possibleChildren(): readonly string[] {
    return (this.knownChildren ??= possibleChildrenOf(this));
  }

  private classify(occurrence: Occurrence): void {
    if (occurrence.inClosingTag) return;
    if (occurrence.role === 'member') {
      this.members.push(occurrence);
    } else if (occurrence.role !== 'name') {
      this.others.push(occurrence);
    } else if (!occurrence.binding) {
      const uses = this.freeNames.get(occurrence.text);
      if (uses) uses.push(occurrence);
      else this.freeNames.set(occurrence.text, [occurrence]);
    }
  }
}
