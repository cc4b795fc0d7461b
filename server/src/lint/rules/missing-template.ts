import { isGuarded, naming } from '../../analysis/guards';
import type { Template } from '../../analysis/template';
import { attributeOf, isFragment, type Attribute, type Tag } from '../../compiler/mako/tree';
import { distinct } from '../../util/lists';
import { remember } from '../../util/memo';
import { baseName, isInside, nearestFirst } from '../../util/paths';
import { isClose, isNearMiss, isOneEditApart, suggest, type Correction } from '../../util/spelling';
import type { RuleContext } from '../context';
import { mayBeUsedElsewhere, mayHaveOtherRoots } from '../evidence';
import { changeTo, withSuggestion } from '../fixes/suggestion';
import { firstCandidates, type Rule, type RuleDiagnostic, type Severity } from '../rule';

const TESTS_EXISTENCE = naming(/has_template|get_template|exist|is_?file/);
const AS_PATH = ['file', 'string'] as const;
const ADVICE = 'Create it, or list the folder that has it under "directories" in mako-plim.json.';

export const missingTemplate: Rule = {
  code: 'missing-template',
  level: 'error',
  summary: 'A file= leads to no template.',
  offsets: 'tree',
  *check(context) {
    const { template, workspace } = context;
    const references = context.others.filter(
      ({ role }) => role === 'file' || role === 'template-name',
    );
    for (const occurrence of firstCandidates(references)) {
      if (occurrence.role === 'file' && !occurrence.attribute.parts?.some(isFragment)) {
        yield* checkFile(context, occurrence.tag, occurrence.attribute);
      } else if (occurrence.role === 'template-name') {
        // Any object may have a `get_template`, so only a near miss counts.
        if (workspace.project.resolveTemplate(template.path, occurrence.text)) continue;
        const meant = similarPath(context, occurrence.text);
        if (!meant?.isClear || isGuarded(template.tree, occurrence, TESTS_EXISTENCE)) continue;
        const message = `There is no template "${occurrence.text}".`;
        yield withSuggestion({ span: occurrence, message, level: 'warning' }, meant, ADVICE);
      }
    }
  },
};

function checkFile(context: RuleContext, tag: Tag, file: Attribute): RuleDiagnostic[] {
  const { template, workspace } = context;
  const { paths, external, respelt } = workspace.links.resolve(template.path, file);
  if (respelt) return [inWrongCase(file, respelt)];
  if (paths.length > 0) return [];
  if (tag.type === 'include' && isGuarded(template.tree, tag.opening, TESTS_EXISTENCE)) return [];
  const { value } = file;
  if (!value.text.trim()) return [{ span: file, message: 'Name a template in "file".' }];
  if (external && mayBeUsedElsewhere(context, value.text, AS_PATH)) return [];
  const meant = external ? similarPath(context, value.text) : likelyPath(context, value.text);
  const isOneEdit = meant !== undefined && isOneEditApart(meant.text, value.text);
  let level: Severity = 'error';
  if (external) {
    const isTypo =
      meant && (isNearMiss(value.text, meant.text) || meant.text.startsWith(`${value.text}.`));
    if (!isTypo) return [];
    level = 'warning';
  } else if (!isOneEdit && mayHaveOtherRoots(context, tag)) {
    level = mayBeUsedElsewhere(context, value.text, AS_PATH) ? 'hint' : 'warning';
  }
  if (level === 'error' && tag.type === 'namespace' && !loadsNamespaces(template))
    level = 'warning';
  const message = `There is no template "${value.text}".`;
  const missing = { kind: 'template', reference: value.text } as const;
  return [withSuggestion({ span: value, message, level, missing }, meant, ADVICE)];
}

function inWrongCase({ value }: Attribute, respelt: string): RuleDiagnostic {
  const message = `"${value.text}" is found here, but not on Linux, where case matters. Write "${respelt}".`;
  return { span: value, message, level: 'warning', fixes: [changeTo(respelt, value, true)] };
}

/** Mako loads all of a template's namespaces at once, when it first needs one or inherits. */
function loadsNamespaces({ tree, names }: Template): boolean {
  return tree.tags.some((tag) => {
    const isUsed = (names.bindingOf.get(tag)?.occurrences.length ?? 0) > 1;
    return (
      tag.type === 'inherit' || (tag.type === 'namespace' && (isUsed || attributeOf(tag, 'import')))
    );
  });
}

/** Working out a reference is slow, and a large project has many an `index.mako`. */
const MAX_SUGGESTIONS = 4;
/** With more templates, comparing each wrong path with all of them would take quadratic time. */
const MAX_COMPARED = 300;

/** A path that is spelt much like the reference, or that adds an extension to it. */
function similarPath(context: RuleContext, reference: string): Correction | undefined {
  const { workspace, template } = context;
  const tail = reference.replace(/^.*:|^(?:\.{0,2}\/)+/, '');
  const depth = tail.split('/').length;
  const tailOf = (path: string) => path.split('/').slice(-depth).join('/');
  const name = baseName(tail);
  const found = referencesTo(context, reference, (path) => {
    const other = baseName(path);
    if (other.startsWith(`${name}.`)) return true;
    return other === name
      ? isClose(tail, tailOf(path))
      : isClose(name, other) && tailOf(path).startsWith(tail.slice(0, -name.length));
  });
  // A file has several spellings, and the best suggestion keeps the style that was written.
  const asWritten = found
    .map(({ path }) => reference.slice(0, -tail.length) + tailOf(path))
    .filter((each) => workspace.project.resolveTemplate(template.path, each));
  const known = [...asWritten, ...found.map((each) => each.reference)];
  const extended = known.find((each) => each.startsWith(`${reference}.`));
  return extended === undefined ? suggest(reference, known) : { text: extended, isClear: false };
}

/** A similar path, unless a file of this very name in another folder is the better guess. */
function likelyPath(context: RuleContext, reference: string): Correction | undefined {
  const similar = similarPath(context, reference);
  if (similar && isOneEditApart(similar.text, reference)) return similar;
  const [namesake] = referencesTo(
    context,
    reference,
    (path) => baseName(path) === baseName(reference),
  );
  return namesake ? { text: namesake.reference, isClear: false } : similar;
}

function referencesTo(
  { workspace, template }: RuleContext,
  like: string,
  accepts: (path: string) => boolean,
) {
  const name = baseName(like);
  const isOneEdit = (path: string) =>
    Number(baseName(path) === name || isOneEditApart(name, baseName(path)));
  const { project, links } = workspace;
  const from = template.path;
  const choose = (paths: string[]) =>
    nearestFirst(from, paths.filter(accepts))
      .sort((a, b) => isOneEdit(b) - isOneEdit(a))
      .slice(0, MAX_SUGGESTIONS);
  const all = links.allPaths() ?? [];
  if (all.length <= MAX_COMPARED) return project.referencesFrom(from, like, choose);
  const folders = [project.rootOf(from), ...template.settings.directories];
  const inReach = shortlist(all, from, like).filter(
    (path) => path !== from && folders.some((folder) => isInside(folder, path)),
  );
  return choose(inReach).flatMap((path) => {
    const reference = project.referenceTo(from, path, like);
    return reference === undefined ? [] : { reference, path };
  });
}

/** How many paths `shortlist` takes from each sort order. */
const NEIGHBOURS = 100;

type Sorted = readonly { readonly key: string; readonly path: string }[];

const orders = new WeakMap<readonly string[], readonly Sorted[]>();

/**
 * In a large project, the few paths worth comparing with a misspelt one. A typo leaves the start of
 * the name or the end of the path intact, so the intended path sorts close to it by name or by
 * reversed path. The templates near `from` are added.
 */
function shortlist(paths: readonly string[], from: string, written: string): string[] {
  const [byName = [], byEnd = [], byPath = []] = remember(orders, paths, () => [
    sortedBy(paths, (path) => `${baseName(path).toLowerCase()} ${path}`),
    sortedBy(paths, reversed),
    sortedBy(paths, (path) => path),
  ]);
  return distinct([
    ...around(byName, `${baseName(written).toLowerCase()} ${from}`),
    ...around(byEnd, reversed(written)),
    ...around(byPath, from),
  ]).sort();
}

function reversed(path: string): string {
  return path.toLowerCase().split('').reverse().join('');
}

function sortedBy(paths: readonly string[], keyOf: (path: string) => string): Sorted {
  return paths
    .map((path) => ({ key: keyOf(path), path }))
    .sort((one, other) => (one.key < other.key ? -1 : 1));
}

function around(sorted: Sorted, key: string): string[] {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle]?.key ?? key) < key) low = middle + 1;
    else high = middle;
  }
  const start = Math.max(0, low - NEIGHBOURS / 2);
  return sorted.slice(start, start + NEIGHBOURS).map(({ path }) => path);
}
