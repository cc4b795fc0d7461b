/** Finds out whether a project asks for another Plim than the one that our compiler follows. */
import { parse as parseToml } from 'smol-toml';
import { parseModule } from '../compiler/python/parse';
import { walk } from '../compiler/python/walk';
import { isTable } from '../project/configuration/validate';
import type { Project } from '../project/project';
import { distinct } from '../util/lists';
import { baseName, childPath, foldersFrom } from '../util/paths';

const OUR_VERSION = '1.0.0';
const OUR_SOURCE = /github\.com[/:]avanov\/plim\b.*(?:[@=]|\/)v?1\.0\.0(?![\w+]|\.\d)/i;

export interface PlimPin {
  readonly path: string;
  /** A version specifier such as `==0.9.12`, or where a copy of Plim comes from. */
  readonly wanted: string;
}

/**
 * The first requirement of another Plim version in the projects of the Plim templates among these.
 */
export function otherPlimPin(project: Project, templates: readonly string[]): PlimPin | undefined {
  const inPlim = templates.filter((path) => project.languageOf(path) === 'plim');
  const roots = distinct(inPlim.map((path) => project.rootOf(path)));
  const folders = distinct(roots.flatMap((root) => foldersOfProject(project, root)));
  for (const path of folders.flatMap((folder) => dependencyFilesIn(project, folder))) {
    const wanted = pinsIn(path, project.readData(path)?.text ?? '').find(
      (each) => !admitsOurs(each),
    );
    if (wanted !== undefined) return { path, wanted };
  }
  return undefined;
}

/** `name` is the file's path as the user should see it. */
export function describePin({ wanted }: PlimPin, name: string): string {
  // A URL is never shown: it may hold a secret token, or Markdown that an editor would turn into a
  // link.
  const what = isSpecifier(wanted) ? `Plim ${wanted}` : 'a Plim from a repository or a file';
  return `${name} asks for ${what}, but mako-plim follows Plim ${OUR_VERSION}. Its findings and its built-in engine may not agree with yours.`;
}

const MAX_FOLDERS = 4;
const TOP_OF_PROJECT = ['.git', 'pyproject.toml', 'setup.py', 'setup.cfg'];
const DEPENDENCY_FILE =
  /^(?:.*(?:requirements|constraints).*\.(?:txt|in)|pyproject\.toml|setup\.(?:py|cfg)|Pipfile(?:\.lock)?|(?:poetry|uv|pdm)\.lock|pylock(?:\..+)?\.toml|environment\.ya?ml)$/;

/**
 * `root` and the folders above it up to the Python project's top, since `mako-plim.json` may be in
 * a subfolder.
 */
function foldersOfProject({ files }: Project, root: string): string[] {
  const above = foldersFrom(root).slice(0, MAX_FOLDERS);
  const top = above.findIndex(
    (folder) =>
      !files.sharedFolders.includes(folder) &&
      TOP_OF_PROJECT.some((name) => files.kindOf(childPath(folder, name))),
  );
  return above.slice(0, Math.max(0, top) + 1);
}

function dependencyFilesIn({ files }: Project, folder: string): string[] {
  const named = (parent: string, pattern: RegExp) =>
    files
      .list(parent)
      .filter(({ kind, name }) => kind === 'file' && pattern.test(name))
      .map(({ name }) => childPath(parent, name))
      .sort();
  return [
    ...named(folder, DEPENDENCY_FILE),
    ...named(childPath(folder, 'requirements'), /\.(?:txt|in)$/),
  ];
}

function pinsIn(path: string, text: string): string[] {
  if (!/plim/i.test(text)) return [];
  const name = baseName(path);
  if (name === 'setup.py') return stringsIn(text).flatMap(pinsInLines);
  if (!/\.(?:toml|lock)$|^Pipfile$/.test(name)) return pinsInLines(text);
  try {
    return pinsInData(name === 'Pipfile.lock' ? JSON.parse(text) : parseToml(text));
  } catch {
    // The project's own tools report a file that does not parse.
    return [];
  }
}

function stringsIn(python: string): string[] {
  const strings: string[] = [];
  walk(parseModule(python).body, (node) => {
    if (node.kind === 'string') strings.push(node.value);
  });
  return strings;
}

/**
 * A requirement of `plim`, perhaps after the dash of a YAML list, pip's `-e`, or the key of an INI
 * file.
 */
const NAMED =
  /^(?:-e?\s+|[\w-]+\s*=\s*(?=plim))?plim\s*(?:\[[^\]]*\]\s*)?(?:@\s*(\S+)|\(?([<>=!~][\w\s<>=!~.,*+]*))/i;
const UNNAMED =
  /^(?:-e?\s+|--editable[\s=]+)?(\S*(?:[#&]egg=plim(?!-?[a-z_])\S*)|(?:git|hg)\+\S*\/plim(?:\.git)?\/?(?:[@#]\S*)?|https?:\S*\/plim\/archive\/\S*)(?:\s|$)/i;
const LONGEST_LINE = 500;

function pinsInLines(text: string): string[] {
  return text.split('\n').flatMap((whole) => {
    const line = whole.trim().slice(0, LONGEST_LINE);
    if (line.startsWith('#')) return [];
    const [, source, specifier] = NAMED.exec(line) ?? UNNAMED.exec(line) ?? [];
    return source ?? specifier?.replace(/\s/g, '') ?? [];
  });
}

/** Tools list a dependency as a requirement string, under its name, or as a table with a `name`. */
function pinsInData(value: unknown): string[] {
  if (Array.isArray(value))
    return value.flatMap((item) =>
      typeof item === 'string' ? pinsInLines(item) : pinsInData(item),
    );
  if (!isTable(value)) return [];
  if (isPlim(value.name)) return pinsInEntry(value);
  return Object.entries(value).flatMap(([key, item]) => {
    if (key === 'mako-plim') return [];
    return isPlim(key) ? [item].flat().flatMap(pinsInEntry) : pinsInData(item);
  });
}

function isPlim(name: unknown): boolean {
  return typeof name === 'string' && name.toLowerCase() === 'plim';
}

function pinsInEntry(entry: unknown): string[] {
  if (typeof entry === 'string') return isSpecifier(entry) ? [entry] : [];
  if (!isTable(entry)) return [];
  const origin = [entry.source, entry.vcs].find(isTable) ?? entry;
  const isIndex = origin.type === 'legacy';
  const address = [origin.git, origin.url, origin.path, origin.file, origin.directory].find(isText);
  if (address === undefined || isIndex) return pinsInEntry(entry.version);
  const revision = [origin.tag, origin.rev, origin.ref, origin.reference].find(isText);
  return [`${address}@${revision ?? ''}`];
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isSpecifier(wanted: string): boolean {
  return /^[\d<>=!~^*][\w\s<>=!~^.,*+|]{0,80}$/.test(wanted);
}

/** Whether a requirement allows our version. Poetry separates alternatives with `||`. */
function admitsOurs(wanted: string): boolean {
  if (!isSpecifier(wanted)) return OUR_SOURCE.test(wanted);
  return wanted.split(/\|+/).some((alternative) => alternative.split(',').every(clauseAdmitsOurs));
}

function clauseAdmitsOurs(clause: string): boolean {
  const [, operator = '', release, rest = ''] =
    /^\s*([<>=!~^]*)\s*v?(\d+(?:\.\d+)*)(\S*)/.exec(clause) ?? [];
  if (release === undefined) return true;
  const theirs = release.split('.').map(Number);
  const ours = OUR_VERSION.split('.').map(Number);
  const difference = theirs.map((part, index) => (ours[index] ?? 0) - part).find(Boolean) ?? 0;
  const suffixOrder = rest === '' || rest === '.*' ? 0 : /^\W?(?:a|b|rc|dev)/.test(rest) ? 1 : -1;
  // The order is positive when ours is the later version.
  const order = difference || suffixOrder;
  const startsAlike = (length: number) =>
    theirs.slice(0, length).every((part, index) => part === (ours[index] ?? 0));
  switch (operator) {
    case '<':
      return order < 0;
    case '<=':
      return order <= 0;
    case '>':
      return order > 0;
    case '>=':
      return order >= 0;
    case '!=':
      return order !== 0;
    case '~=':
      return order >= 0 && startsAlike(theirs.length - 1);
    case '~':
    case '^':
      return order >= 0 && startsAlike(1);
    default:
      return order === 0;
  }
}
