/** An index of the words in a template's code, for asking whether another file uses a name. */
import { filterList } from '../compiler/mako/tree';
import { walk } from '../compiler/mako/walk';
import type { DecodedTemplate } from '../project/encoding/template';
import { remember } from '../util/memo';
import { escapeRegExp } from '../util/regexp';
import type { CallSite, Occurrence } from './names/model';
import { isInheritanceName } from './namespaces';
import { lastWordOf, walkPython } from './python-queries';
import type { Template } from './template';
import type { Workspace } from './workspace';

export type Role =
  /** A plain name, or a key of `context`. */
  | 'name'
  /** A name that is looked up when the template is loaded, such as a def's default. */
  | 'load-time'
  | 'member'
  /** The `x` of `self.attr.x` or `ns.module.x`. */
  | 'module-member'
  | 'keyword'
  /** The name of a def or block. */
  | 'definition'
  /** A name in a namespace's `import=`. */
  | 'import'
  | 'filter'
  /** The value of a `file=`. */
  | 'file'
  /** The whole value of a string. */
  | 'string';

export interface CodeWords {
  readonly roles: ReadonlyMap<string, ReadonlySet<Role>>;
  /** What calls pass, by the name of the callee. An include counts as a call of `body`. */
  readonly passed: ReadonlyMap<string, Passed>;
  /** The names and members that are read as values, and so may be called anywhere, with anything. */
  readonly values: ReadonlySet<string>;
  /**
   * Whether the code may take any def from a namespace, as in `getattr(self, name)` or
   * `helper(self)`.
   */
  readonly takesAnyDef: boolean;
  /** Whether the code may take any module-level name, as in `getattr(self.attr, name)`. */
  readonly takesAnyModuleMember: boolean;
}

/** What the calls of one name pass, taken together. */
export interface Passed {
  positions: number;
  /** The keywords that are passed. `**` stands for any keyword. */
  readonly keywords: Set<string>;
}

/** Cached by file content. The index outlives the tree, so that each file is parsed only once. */
const known = new WeakMap<DecodedTemplate, CodeWords>();

/**
 * Whether the code of one of these files passes a test. Files that `prefilter` misses are not
 * parsed.
 */
export function someCode(
  workspace: Workspace,
  paths: readonly string[],
  prefilter: RegExp,
  test: (words: CodeWords) => boolean,
): boolean {
  return paths.some((path) => {
    const source = workspace.project.read(path);
    if (!source) return false;
    const template = !known.has(source) && prefilter.test(source.text) && workspace.template(path);
    if (template) known.set(source, codeWordsOf(template));
    const words = known.get(source);
    return words !== undefined && test(words);
  });
}

/** Whether the code of one of these files has a word in one of these roles, or else in any. */
export function isUsedIn(
  workspace: Workspace,
  paths: readonly string[],
  word: string,
  roles?: readonly Role[],
): boolean {
  // The index knows each file's defs and blocks, which spares parsing the files that only call one.
  const onlyDefinitions =
    workspace.links.isComplete && roles?.every((role) => role === 'definition');
  const candidates = onlyDefinitions
    ? paths.filter((path) => workspace.links.callablesIn(path).includes(word))
    : paths;
  return someCode(workspace, candidates, wholeWord(word), (words) => hasWord(words, word, roles));
}

export function hasWord(words: CodeWords, word: string, roles?: readonly Role[]): boolean {
  const found = words.roles.get(word);
  return found !== undefined && (roles?.some((role) => found.has(role)) ?? true);
}

export function wholeWord(word: string): RegExp {
  return new RegExp(`(?<!\\w)${escapeRegExp(word)}(?!\\w)`);
}

const MODULE_HOLDERS = new Set(['attr', 'module']);
/** Longer strings are neither names nor paths. */
const LONGEST_STRING = 200;

function codeWordsOf(template: Template): CodeWords {
  const { tree, names } = template;
  const roles = new Map<string, Set<Role>>();
  const add = (word: string, role: Role) => remember(roles, word, () => new Set()).add(role);
  for (const occurrence of names.occurrences)
    for (const role of rolesOf(occurrence)) add(occurrence.text, role);
  // From a root, `base.mako` and `/base.mako` are one file.
  for (const { role, text } of names.occurrences)
    if (role === 'file' && text.startsWith('/')) add(text.slice(1), 'file');
  walk(tree, (node) => {
    const list = node.kind === 'expression' || node.kind === 'tag' ? filterList(node) : undefined;
    for (const filter of list?.syntax.nodes ?? [])
      add(lastWordOf(filter.kind === 'call' ? filter.callee : filter) ?? '', 'filter');
  });
  let takesComputedDef = false;
  walkPython(tree, (node) => {
    if (node.kind === 'string' && node.value.length <= LONGEST_STRING) add(node.value, 'string');
    if (node.kind === 'call' && lastWordOf(node.callee) === 'get_def')
      takesComputedDef ||= node.arguments[0]?.value.kind !== 'string';
  });
  const values = valuesIn(template);
  return {
    roles,
    passed: passedBy(names.calls),
    values: new Set(values.map(({ text }) => text)),
    takesAnyDef: values.some(isNamespace) || takesComputedDef,
    takesAnyModuleMember: values.some(
      ({ role, text }) => role === 'member' && MODULE_HOLDERS.has(text),
    ),
  };
}

function rolesOf(occurrence: Occurrence): Role[] {
  switch (occurrence.role) {
    case 'name': {
      const kind = occurrence.use === 'declare' ? occurrence.binding?.kind : undefined;
      if (kind === 'def' || kind === 'block') return ['definition'];
      if (kind === 'imported-def') return ['import'];
      const isAtLoad =
        occurrence.scope.kind === 'module' || occurrence.scope.kind === 'declarations';
      return isAtLoad ? ['name', 'load-time'] : ['name'];
    }
    case 'member': {
      const { node } = occurrence.object;
      const isOfModule = node.kind === 'attribute' && MODULE_HOLDERS.has(node.member.text);
      return isOfModule ? ['member', 'module-member'] : ['member'];
    }
    case 'context-key':
      return ['name'];
    case 'file':
    case 'keyword':
      return [occurrence.role];
    default:
      return [];
  }
}

function passedBy(calls: readonly CallSite[]): Map<string, Passed> {
  const all = new Map<string, Passed>();
  for (const { callee, arguments: given } of calls) {
    const name = callee ? (lastWordOf(callee.node) ?? '') : 'body';
    const passed = remember(all, name === 'include_file' ? 'body' : name, () => ({
      positions: 0,
      keywords: new Set<string>(),
    }));
    given.forEach(({ keyword, unpack }, index) => {
      if (keyword || unpack === '**') passed.keywords.add(keyword?.text ?? '**');
      else passed.positions = Math.max(passed.positions, unpack ? Infinity : index + 1);
    });
  }
  return all;
}

/** The occurrences that are read, but neither called nor asked for a member that is spelt out. */
function valuesIn({ names }: Template): Occurrence[] {
  const taken = new Set<number>();
  for (const { callee } of names.calls) if (callee) taken.add(callee.base + callee.node.end);
  for (const each of names.occurrences)
    if (each.role === 'member') taken.add(each.object.base + each.object.node.end);
  return names.occurrences.filter((each) => {
    const isRead =
      each.role === 'name'
        ? each.use === 'read'
        : each.role === 'member' || each.role === 'context-key';
    return isRead && !each.inClosingTag && !taken.has(each.end);
  });
}

function isNamespace(occurrence: Occurrence): boolean {
  const binding = occurrence.role === 'name' ? occurrence.binding : undefined;
  if (binding) return binding.kind === 'namespace';
  return occurrence.role !== 'member' && isInheritanceName(occurrence.text);
}
