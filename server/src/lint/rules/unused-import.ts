import { isUsedIn, someCode, wholeWord } from '../../analysis/code-words';
import { isGuarded } from '../../analysis/guards';
import type { Binding } from '../../analysis/names/model';
import { lastWordOf, perTree, reflectionsOf, walkPython } from '../../analysis/python-queries';
import { surroundingsOf } from '../../analysis/surroundings';
import { fragmentsOf } from '../../compiler/mako/walk';
import type { ImportedName, PythonNode } from '../../compiler/python/ast';
import { walk } from '../../compiler/python/walk';
import type { Span } from '../../util/span';
import type { RuleContext } from '../context';
import { relatedTemplatesOf, mayBeReadFromContext, possibleUsersOf } from '../evidence';
import { importRemovalOf, removalAdvice } from '../fixes/removal';
import { firstCandidates, type Rule } from '../rule';

/** The code that Mako generates reads these names, and takes a `render_x` for the def `x`. */
const READ_BY_MAKO = /^(?:runtime|filters|cache|UNDEFINED|STOP_RENDERING|(?:render|_mako)_\w+)$/;

export const unusedImport: Rule = {
  code: 'unused-import',
  level: 'hint',
  summary: 'An imported def or Python name is never used.',
  offsets: 'source',
  needsValidSyntax: true,
  fades: true,
  *check(context) {
    const { template } = context;
    const unread = template.names.bindings
      .filter(({ kind }) => kind === 'imported-def' || kind === 'python-import')
      .filter(({ occurrences }) =>
        occurrences.every(({ use }) => use === 'declare' || use === 'write'),
      );
    for (const binding of firstCandidates(unread)) {
      const { name } = binding;
      if (mayBeUsedUnseen(context, binding)) continue;
      const removal = importRemovalOf(template, binding);
      if (!removal) continue;
      yield {
        span: template.toSource(name),
        message: `"${name.text}" is imported but never used. ${removalAdvice(removal)}`,
        fixes: [{ title: `Remove "${name.text}"`, ...removal }],
      };
    }
  },
};

function mayBeUsedUnseen(context: RuleContext, { name, scope, origin }: Binding): boolean {
  const { tree, settings } = context.template;
  const filters = [...settings.defaultFilters, ...settings.bufferFilters];
  if (filters.some((each) => wholeWord(name.text).test(each))) return true;
  if (!origin) return false;
  if (origin.module === '__future__' || scope.kind === 'class') return true;
  // Under `try`, the point may be to see whether the module is installed.
  if (isGuarded(tree, name) || reflectionsOf(tree).length > 0) return true;
  if (declaredWords(tree).has(name.text)) return true;
  if (mayLoadForOthers(context, name)) return true;
  if (scope.kind === 'body') return mayBeReadFromContext(context, name.text);
  return (
    scope.kind === 'module' &&
    (READ_BY_MAKO.test(name.text) || mayBeReadAsMember(context, name.text))
  );
}

/** After `import a.b`, code that has only `a` can use `a.b`. */
function mayLoadForOthers(context: RuleContext, name: Span): boolean {
  const { python, fragment } = surroundingsOf(context.template.tree, name);
  const statement = python.at(-1);
  const isOurs = (each: ImportedName) => each.name.start + (fragment?.start ?? 0) === name.start;
  const imported = statement?.kind === 'import' ? statement.names.find(isOurs) : undefined;
  const submodules = imported?.name.text.split('.').slice(1) ?? [];
  return submodules.some((each) => {
    const users = possibleUsersOf(context);
    return !users || isUsedIn(context.workspace, users, each, ['member']);
  });
}

/** Whether any template may read the name as `self.attr.name` or `ns.module.name`. */
function mayBeReadAsMember(context: RuleContext, name: string): boolean {
  const { workspace } = context;
  const related = relatedTemplatesOf(context);
  const users = possibleUsersOf(context);
  return (
    !related ||
    !users ||
    isUsedIn(workspace, users, name, ['module-member']) ||
    someCode(workspace, related, /\.\s*(?:attr|module)\b/, (words) => words.takesAnyModuleMember)
  );
}

/** The words in annotations, in `cast("…", x)` and in `__all__`, where a string stands for code. */
const declaredWords = perTree((tree) => {
  const roots: (PythonNode | undefined)[] = [];
  for (const { syntax } of tree.tags.flatMap(fragmentsOf))
    roots.push(syntax.returns, ...(syntax.parameters ?? []).map(({ annotation }) => annotation));
  walkPython(tree, (node) => roots.push(...declarationsIn(node)));
  const words = new Set<string>();
  walk(
    roots.filter((root) => root !== undefined),
    (node) => {
      const text = node.kind === 'string' ? node.value : node.kind === 'name' ? node.text : '';
      for (const word of text.split(/\P{XID_Continue}+/u)) words.add(word);
    },
  );
  return words;
});

function declarationsIn(node: PythonNode): (PythonNode | undefined)[] {
  const isExportList = (each: PythonNode) => lastWordOf(each) === '__all__';
  switch (node.kind) {
    case 'function':
      return [node.returns, ...node.parameters.map(({ annotation }) => annotation)];
    case 'assignment':
      return [node.annotation, node.targets.some(isExportList) ? node.value : undefined];
    case 'call': {
      const { callee } = node;
      const extendsList = callee.kind === 'attribute' && isExportList(callee.object);
      return extendsList || lastWordOf(callee) === 'cast' ? [node.arguments[0]?.value] : [];
    }
    default:
      return [];
  }
}
