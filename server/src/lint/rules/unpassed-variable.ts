import { passedVariables } from '../../analysis/context-variables';
import { isGuarded, isProbed } from '../../analysis/guards';
import { contextGap } from '../../analysis/known-context';
import { walkPython } from '../../analysis/python-queries';
import type { Template } from '../../analysis/template';
import type { PythonNode } from '../../compiler/python/ast';
import type { Identifier } from '../../util/span';
import { suggest } from '../../util/spelling';
import type { RuleContext } from '../context';
import { dependentsOf, hasUnseenImports } from '../evidence';
import { withSuggestion } from '../fixes/suggestion';
import type { Rule } from '../rule';
import { PYTHON_2_BUILTINS } from './python2';

/** A layout of more pages than this is not checked, since every edit would read all their views. */
const MAX_RENDERED_TEMPLATES = 30;

export const unpassedVariable: Rule = {
  code: 'unpassed-variable',
  level: 'warning',
  summary: 'No view passes a variable or a required page argument.',
  offsets: 'tree',
  needsTypes: true,
  needsValidSyntax: true,
  *check(context) {
    const { workspace, template } = context;
    const { path, tree, settings } = template;
    const dependents = dependentsOf(context);
    if (!dependents || dependents.length > MAX_RENDERED_TEMPLATES) return;
    if (!context.ancestors.complete || hasUnseenImports(context)) return;
    const injected = workspace.project.injectedNames(path).map(({ name }) => name);
    const needed = [...neededNames(context)].filter(
      ([name]) => !injected.includes(name) && !settings.globals.includes(name),
    );
    if (needed.length === 0) return;

    const passed = passedVariables(workspace, template).map(({ name }) => name);
    const unpassed = needed.filter(([name]) => !passed.includes(name));
    if (unpassed.length === 0 || contextGap(workspace, [path, ...dependents])) return;
    const added = workspace.project.addedNames(path) ?? [];
    const related = workspace.templatesAt([
      ...dependents,
      ...workspace.links.reachedFrom([path, ...dependents]),
    ]);
    for (const [name, uses] of unpassed) {
      const isArgument = !context.freeNames.has(name);
      if (added.includes(name) || (!isArgument && isTested(template, name))) continue;
      if (related.some((other) => other.path !== path && maySupply(other, name, isArgument)))
        continue;
      const message = `No view passes "${name}".`;
      const meant = suggest(name, [...passed, ...added]);
      const advice = isArgument
        ? 'Pass it, or give it a default.'
        : 'Pass it, or read it with context.get().';
      for (const span of uses)
        if (!isGuarded(tree, span)) yield withSuggestion({ span, message }, meant, advice);
    }
  },
};

/** The context variables and the page's required arguments, each with the places to report. */
function neededNames({
  contextNames,
  freeNames,
  template,
}: RuleContext): Map<string, Identifier[]> {
  const needed = new Map<string, Identifier[]>();
  for (const name of contextNames)
    if (!PYTHON_2_BUILTINS.has(name)) needed.set(name, freeNames.get(name) ?? []);
  for (const { name, parameter } of template.names.body.parameters) {
    const { category = '', defaultValue } = parameter?.node ?? {};
    if (!defaultValue && /^(ordinary|keyword-only)$/.test(category)) needed.set(name.text, [name]);
  }
  return needed;
}

/** Whether the template asks if the variable is there. Mako's `UNDEFINED` is false, so `if x` does. */
function isTested({ tree }: Template, name: string): boolean {
  let found = isProbed(tree, name);
  walkPython(tree, (node) => {
    found ||= conditionsOf(node).some((each) => each.kind === 'name' && each.text === name);
  });
  return found;
}

function conditionsOf(node: PythonNode): readonly PythonNode[] {
  if (node.kind === 'conditional') return [node.condition];
  if (node.kind === 'other') return node.construct === 'if' ? node.children.slice(0, 1) : [];
  return node.kind === 'operation' && /^(and|or|not)$/.test(node.operator) ? node.operands : [];
}

/** Whether another template may hand the variable over, or reach this one only if it is there. */
function maySupply(other: Template, name: string, isArgument: boolean): boolean {
  const { occurrences, calls, body } = other.names;
  const passesUnnamed = calls.some(
    ({ callee, arguments: given }) =>
      (!callee || (callee.node.kind === 'attribute' && callee.node.member.text === 'body')) &&
      given.some(({ keyword }) => !keyword),
  );
  return (
    other.diagnostics.length > 0 ||
    body.bindings.has(name) ||
    (isArgument && passesUnnamed) ||
    occurrences.some(({ role, text }) => role === 'keyword' && text === name) ||
    isTested(other, name)
  );
}
