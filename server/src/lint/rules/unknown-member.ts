import { isGuarded, isProbed } from '../../analysis/guards';
import { isCallOf, lastWordOf, walkPython } from '../../analysis/python-queries';
import { addOnMayDefine } from '../../application/frameworks/pyramid-add-ons';
import type { PythonNode } from '../../compiler/python/ast';
import { parseModule } from '../../compiler/python/parse';
import { walk } from '../../compiler/python/walk';
import type { TypeProblem } from '../../types/messages';
import { suggest } from '../../util/spelling';
import type { RuleContext } from '../context';
import { relatedTemplatesOf } from '../evidence';
import type { Rule } from '../rule';

type MissingMember = Extract<TypeProblem, { kind: 'member' }>;

export const unknownMember: Rule = {
  code: 'unknown-member',
  level: 'warning',
  summary: 'A Python object has no member of this name.',
  offsets: 'tree',
  needsTypes: true,
  *check(context) {
    const { tree } = context.template;
    for (const problem of context.typeProblems) {
      if (problem.kind !== 'member') continue;
      const { span, name, owner, members } = problem;
      const meant = suggest(name, members)?.text;
      if (!meant && mayComeFromLibrary(context, problem)) continue;
      if (isProbed(tree, name) || isGuarded(tree, span)) continue;
      if (isSetByTemplate(context, name) || maySetInPython(context, problem)) continue;
      yield {
        span,
        message: `${owner} has no member "${name}".${meant ? ` Did you mean "${meant}"?` : ''}`,
        fixes: meant ? [{ title: `Change to "${meant}"`, span, text: meant }] : [],
      };
    }
  },
};

/** A library's class is often only the base of what is passed, and a module may gain members as it runs. */
function mayComeFromLibrary({ workspace, template }: RuleContext, problem: MissingMember): boolean {
  if (problem.isRequest) return addOnMayDefine(workspace.project, template.path, problem.name);
  return problem.origin === 'library' || problem.classes.length === 0;
}

function isSetByTemplate(context: RuleContext, name: string): boolean {
  const paths = [context.template.path, ...(relatedTemplatesOf(context) ?? [])];
  for (const { tree } of context.workspace.templatesMentioning(`.${name}`, paths)) {
    const nodes: PythonNode[] = [];
    walkPython(tree, (node) => nodes.push(node));
    if (nodes.some((node) => setsMember(node, name))) return true;
  }
  return false;
}

/**
 * Whether the project's Python may add the member: by assigning it to some object, by naming it in a
 * string, as `setattr` and ORMs do, or by defining it in a class that may derive from the owner's.
 */
function maySetInPython(
  { workspace: { project }, template }: RuleContext,
  { name, classes, origin, isRequest }: MissingMember,
): boolean {
  const texts = project
    .pythonFiles(template.path)
    .map((path) => project.readData(path)?.text ?? '');
  const nodesOf = (word: string): PythonNode[] => {
    const nodes: PythonNode[] = [];
    for (const text of texts)
      if (text.includes(word)) walk(parseModule(text).body, (node) => void nodes.push(node));
    return nodes;
  };
  const mentions = nodesOf(name);
  // A request's member often shares its name with a key of the session or the settings.
  const keys = new Set(isRequest ? mentions.flatMap(keysIn) : []);
  const isNamed = (node: PythonNode): boolean =>
    node.kind === 'string' && node.value === name && !keys.has(node);
  if (mentions.some((node) => setsMember(node, name) || (origin !== 'standard' && isNamed(node))))
    return true;
  if (!mentions.some((node) => definesMember(node, name))) return false;
  return (
    origin === 'library' ||
    classes.some((base) => nodesOf(base).some((node) => derivesFrom(node, base)))
  );
}

/** The keys that a node looks something up by. */
function keysIn(node: PythonNode): readonly PythonNode[] {
  if (node.kind === 'subscript') return node.indices;
  return isCallOf(node, 'get', 'getattr', 'hasattr')
    ? node.arguments.map(({ value }) => value)
    : [];
}

function setsMember(node: PythonNode, name: string): boolean {
  const isMember = (target: PythonNode): boolean =>
    'items' in target
      ? target.items.some(isMember)
      : target.kind === 'attribute' && target.member.text === name;
  return node.kind === 'assignment' && node.targets.some(isMember);
}

function definesMember(node: PythonNode, name: string): boolean {
  const defines = (statement: PythonNode): boolean =>
    statement.kind === 'assignment'
      ? statement.targets.some((target) => target.kind === 'name' && target.text === name)
      : (statement.kind === 'function' || statement.kind === 'class') &&
        statement.name.text === name;
  return node.kind === 'class' && node.body.some(defines);
}

function derivesFrom(node: PythonNode, base: string): boolean {
  const isBase = (value: PythonNode): boolean =>
    value.kind === 'subscript' ? isBase(value.object) : lastWordOf(value) === base;
  return node.kind === 'class' && node.bases.some(({ value }) => isBase(value));
}
