import { MAKO_NAMES } from '../../analysis/builtins';
import { passedVariables } from '../../analysis/context-variables';
import { isGuarded, isProbed } from '../../analysis/guards';
import type { NameOccurrence, Scope } from '../../analysis/names/model';
import { inheritableNamespacesIn } from '../../analysis/namespaces';
import { isCallOf, isDeclaredOuter, reflectionsOf } from '../../analysis/python-queries';
import { surroundingsOf } from '../../analysis/surroundings';
import type { Template } from '../../analysis/template';
import { unreachableNamesIn, type UnreachableName } from '../../analysis/unreachable-names';
import { isTopLevel } from '../../compiler/mako/names/outline';
import { declaredName, type MakoTree } from '../../compiler/mako/tree';
import { encloses, shift, type Span } from '../../util/span';
import type { RuleContext } from '../context';
import { hasUnseenImports, isProvided, mayBeUsedElsewhere } from '../evidence';
import { changeTo } from '../fixes/suggestion';
import { firstCandidates, type Rule, type RuleDiagnostic } from '../rule';

type InheritedKind = 'def' | 'namespace';
type Explanation = Omit<RuleDiagnostic, 'span'> | undefined;

export const outOfScope: Rule = {
  code: 'out-of-scope',
  level: 'warning',
  summary: "A name is used where Mako's rules of scope hide it.",
  offsets: 'tree',
  needsValidSyntax: true,
  *check(context) {
    const { template, freeNames, contextNames } = context;
    const ancestors = context.ancestors.templates;
    const holders = holdersOfNestedDefs(template);
    const unknown = contextNames.filter((name) => !name.startsWith('_'));
    for (const name of freeNames.has('context') ? [...unknown, 'context'] : unknown) {
      const isUnknown = name !== 'context';
      const inherited = inheritedKindOf(name, ancestors);
      for (const use of freeNames.get(name) ?? []) {
        const atLoad =
          readAtLoad(template, use) ?? inSignature(context, use) ?? inFileAttribute(context, use);
        if (!atLoad && !isUnknown) continue;
        const explanation =
          atLoad ??
          hiddenInBody(template, use) ??
          undeclared(template, use, inherited) ??
          nestedElsewhere(template, use, holders.get(name));
        if (!explanation || isGuarded(template.tree, use)) continue;
        if (isProbed(template.tree, name) || hasUnseenImports(context)) break;
        if (!atLoad && isProvided(context, name)) break;
        yield { span: use, ...explanation };
      }
    }
    yield* checkUnreachable(context);
  },
};

/** Reports the names that Mako fails to fetch. A view that passes them makes no difference. */
function* checkUnreachable(context: RuleContext): Generator<RuleDiagnostic> {
  const { template, resolver } = context;
  const { tree } = template;
  for (const name of firstCandidates([...unreachableNamesIn(template)])) {
    const { use } = name;
    if (!use.binding && resolver.free(use.text).kind === 'configured-import') continue;
    if (isGuarded(tree, use) || isInAnnotation(tree, use) || isDeclaredOuter(tree, use.text))
      continue;
    if (
      hasUnseenImports(context) ||
      reflectionsOf(tree).some(({ node }) => isCallOf(node, 'globals', 'exec'))
    )
      return;
    if (name.cause === 'overlooked' && !use.binding && mayBeImported(context, use)) continue;
    yield { span: use, message: messageFor(name, template) };
  }
}

/** Whether an `imports=` that we do not see may give every template this name. */
function mayBeImported(context: RuleContext, use: NameOccurrence): boolean {
  const { workspace, template } = context;
  if (MAKO_NAMES.has(use.text) || passedVariables(workspace, template, use.text).length > 0)
    return false;
  // A page's `expression_filter` is the usual place for such a name, and unknown-filter judges it.
  const holder = surroundingsOf(template.tree, use).mako.at(-1);
  return (
    (holder?.kind === 'tag' && holder.type === 'page') ||
    mayBeUsedElsewhere(context, use.text, ['load-time'])
  );
}

function messageFor(
  { use: { text }, cause, shadowedBy }: UnreachableName,
  template: Template,
): string {
  if (shadowedBy) {
    const line = template.lines.positionAt(template.toSource(shadowedBy.name).start).line + 1;
    return shadowedBy.scope.kind === 'block'
      ? `The block on line ${line} keeps its "${text}" to itself, and stops Mako from fetching any other. Set it outside the block, or rename one of them.`
      : `The comprehension on line ${line} has its own "${text}", which stops Mako from fetching this one. Rename the variable of the comprehension.`;
  }
  return cause === 'in-namespace'
    ? `A def inside a namespace tag does not see the "${text}" of the template around it. Import it in the def, or move the def out.`
    : `Mako does not look for names here, so it never fetches "${text}". Pass the value in through another variable, or import it in module-level code.`;
}

/** Explains a context variable in `<%! %>`, which runs before there is a context. */
function readAtLoad({ names, tree }: Template, use: NameOccurrence): Explanation {
  if (use.scope !== names.module) return undefined;
  const holder = surroundingsOf(tree, use).mako.at(-1);
  if (holder?.kind !== 'code') return undefined;
  return {
    message: `Module-level code runs when the template is loaded, and has no "${use.text}". Import it, or move this to an ordinary code block.`,
  };
}

/** The body, top-level defs and named blocks are functions of the module, so their defaults run at load. */
function inSignature(context: RuleContext, use: NameOccurrence): Explanation {
  const { tree, names } = context.template;
  if (use.scope !== names.declarations && use.scope !== names.module) return undefined;
  const tag = surroundingsOf(tree, use).mako.at(-1);
  if (tag?.kind !== 'tag' || !(tag.type === 'page' || isTopLevel(tag))) return undefined;
  const part = tag.attributes.find(({ value }) => encloses(value, use))?.name.text;
  if (part !== 'decorator' && part !== 'name' && part !== 'args') return undefined;
  if (isInAnnotation(tree, use)) return undefined;
  if (mayBeUsedElsewhere(context, use.text, ['load-time'])) return undefined;
  return {
    message: `A ${tag.type}'s ${part === 'decorator' ? 'decorator is' : 'defaults are'} looked up when the template is loaded, and then there is no "${use.text}". Import or define it in module-level code.`,
  };
}

/** The `file=` of an inherit or namespace tag is evaluated with `context`, but fetches no names. */
function inFileAttribute(context: RuleContext, use: NameOccurrence): Explanation {
  const { tree, names } = context.template;
  if (use.scope !== names.module || use.text === 'context' || use.text === 'template')
    return undefined;
  const tag = surroundingsOf(tree, use).mako.at(-1);
  if (tag?.kind !== 'tag' || mayBeImported(context, use)) return undefined;
  return {
    message: `Mako fetches no variables for the "file" of this tag. Write context['${use.text}'].`,
  };
}

/** Mako drops the annotations of a tag's signature, and Python 3.14 does not evaluate any. */
function isInAnnotation(tree: MakoTree, use: Span): boolean {
  const { fragment, python } = surroundingsOf(tree, use);
  if (!fragment) return false;
  const annotations = [
    fragment.syntax,
    ...python.filter((node) => node.kind === 'function'),
  ].flatMap(({ parameters = [], returns }) => [
    returns,
    ...parameters.map(({ annotation }) => annotation),
  ]);
  return annotations.some((each) => each && encloses(shift(each, fragment.start), use));
}

/** A named block sees none of the body's variables, and a def does not see those of its loops. */
function hiddenInBody({ names }: Template, use: NameOccurrence): Explanation {
  const variable = names.body.bindings.get(use.text);
  const owner = variable && outermost(use.scope).tag;
  const calls = owner && names.bindingOf.get(owner)?.occurrences;
  if (!variable || !owner || !calls) return undefined;
  // A page argument without a default may well be in the context too.
  if (variable.parameter && !variable.parameter.node.defaultValue) return undefined;

  const loops = variable.occurrences.flatMap((each) => (each.use === 'write' && each.clause) || []);
  const isMeant =
    loops.length > 0
      ? loops.some((loop) => calls.some((call) => encloses(loop, call)))
      : owner.type === 'block' && variable.name.start < use.start;
  if (!isMeant) return undefined;

  const problem = `does not see the "${use.text}" of the template's body.`;
  if (owner.type === 'def') return { message: `A def ${problem} Pass it as an argument.` };
  const advice = variable.parameter
    ? `Give the block args="${use.text}".`
    : 'Set it inside the block, or use a block without a name.';
  return { message: `A named block ${problem} ${advice}` };
}

function outermost(scope: Scope): Scope {
  return !scope.parent || scope.parent.kind === 'declarations' ? scope : outermost(scope.parent);
}

function undeclared(template: Template, use: NameOccurrence, kind?: InheritedKind): Explanation {
  const { text } = use;
  const member = template.memberOn(use);
  const tag = member && template.callOn(member)?.tag;
  if (tag?.name.start === use.start) {
    return { message: `This template has no namespace "${text}". Declare it here.` };
  }
  if (!kind || !(kind === 'def' ? template.callOn(use) : member)) return undefined;
  return {
    message: `The ${kind} "${text}" is an ancestor's, and a bare name does not reach it. Write "self.${text}".`,
    fixes: [changeTo(`self.${text}`, use)],
  };
}

/** A def inside another is a local function of that one. */
function nestedElsewhere(template: Template, use: NameOccurrence, holder?: string): Explanation {
  if (!holder || !template.callOn(use)) return undefined;
  return {
    message: `The def "${use.text}" is inside "${holder}", and exists only there. Move it out.`,
  };
}

function holdersOfNestedDefs({ names }: Template): Map<string, string | undefined> {
  const holders = new Map<string, string | undefined>();
  for (const { name, scope } of names.bindingOf.values()) {
    if (scope.kind === 'def' && scope.tag) holders.set(name.text, declaredName(scope.tag)?.text);
  }
  return holders;
}

/** What `self.` reaches by this name in the ancestors. */
function inheritedKindOf(name: string, ancestors: readonly Template[]): InheritedKind | undefined {
  const owner = ancestors.findLast(
    (each) => each.names.exports.has(name) || inheritableNamespacesIn(each).has(name),
  );
  return owner && (inheritableNamespacesIn(owner).has(name) ? 'namespace' : 'def');
}
