import { isGuarded, isProbed } from '../../analysis/guards';
import type { NameOccurrence, Scope } from '../../analysis/names/model';
import { inheritableNamespacesIn } from '../../analysis/namespaces';
import { isCalled, surroundingsOf } from '../../analysis/surroundings';
import type { Template } from '../../analysis/template';
import { declaredName, parameterList, type Tag } from '../../compiler/mako/tree';
import { encloses, shift, type Span } from '../../util/span';
import type { RuleContext } from '../context';
import { hasUnseenImports, isProvided, mayBeUsedElsewhere } from '../evidence';
import { changeTo } from '../fixes/suggestion';
import type { Rule, RuleDiagnostic } from '../rule';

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
        const atLoad = readAtLoad(template, use) ?? inSignature(context, use);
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
  },
};

/** Only a warning, since an `imports=` that we do not see may define the name. */
function readAtLoad({ names, tree }: Template, use: NameOccurrence): Explanation {
  if (use.scope !== names.module) return undefined;
  // The `file=` of an inherit or a namespace has this scope too, but is evaluated with a context.
  if (surroundingsOf(tree, use).mako.at(-1)?.kind !== 'code') return undefined;
  return {
    message: `Module-level code runs when the template is loaded, and has no "${use.text}". Import it, or move this to an ordinary code block.`,
  };
}

/** A top-level def is a function of the module, so its decorator and defaults run at load too. */
function inSignature(context: RuleContext, use: NameOccurrence): Explanation {
  const { tree, names } = context.template;
  if (use.scope !== names.declarations && use.scope !== names.module) return undefined;
  const tag = surroundingsOf(tree, use).mako.at(-1);
  if (tag?.kind !== 'tag' || tag.type !== 'def' || tag.parent) return undefined;
  const part = tag.attributes.find(({ value }) => encloses(value, use))?.name.text;
  if (part !== 'decorator' && part !== 'name') return undefined;
  if (isInAnnotation(tag, use)) return undefined;
  if (mayBeUsedElsewhere(context, use.text, ['load-time'])) return undefined;
  return {
    message: `A def's ${part === 'name' ? 'defaults are' : 'decorator is'} looked up when the template is loaded, and then there is no "${use.text}". Import or define it in module-level code.`,
  };
}

/** Mako leaves a signature's annotations out of the function that it writes. */
function isInAnnotation(def: Tag, use: Span): boolean {
  const signature = parameterList(def);
  return !!signature?.syntax.parameters?.some(
    ({ annotation }) => annotation && encloses(shift(annotation, signature.start), use),
  );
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

  const diagnostic = `does not see the "${use.text}" of the template's body.`;
  if (owner.type === 'def') return { message: `A def ${diagnostic} Pass it as an argument.` };
  const replacement = variable.parameter
    ? `Give the block args="${use.text}".`
    : 'Set it inside the block, or use a block without a name.';
  return { message: `A named block ${diagnostic} ${replacement}` };
}

function outermost(scope: Scope): Scope {
  return !scope.parent || scope.parent.kind === 'declarations' ? scope : outermost(scope.parent);
}

function undeclared({ tree }: Template, use: NameOccurrence, kind?: InheritedKind): Explanation {
  const { text, start, end } = use;
  if (tree.text[end] === ':' && tree.text.startsWith(`<%${text}:`, start - 2)) {
    return { message: `This template has no namespace "${text}". Declare it here.` };
  }
  if (!kind || !(kind === 'def' ? isCalled(tree, use) : tree.text[end] === '.')) return undefined;
  return {
    message: `The ${kind} "${text}" is an ancestor's, and a bare name does not reach it. Write "self.${text}".`,
    fixes: [changeTo(`self.${text}`, use)],
  };
}

/** A def inside another is a local function of that one. */
function nestedElsewhere({ tree }: Template, use: NameOccurrence, holder?: string): Explanation {
  if (!holder || !isCalled(tree, use)) return undefined;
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
