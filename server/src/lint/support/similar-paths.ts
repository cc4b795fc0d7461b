/** What a reference that leads nowhere may have meant. */
import { baseName, isInside, nearestFirst } from '../../util/paths';
import type { Subject } from '../subject';
import { shortlist } from './path-shortlist';
import { isClose, isOneSlip, suggest, type Correction } from './spelling';

/** Working out a reference is slow, and a large project has many an `index.mako`. */
const MOST_CANDIDATES = 4;
/** With more templates, comparing each wrong path with all of them would take quadratic time. */
const MOST_COMPARED = 300;

/** One that is spelt much the same, or that adds an extension. */
export function similarPath(subject: Subject, reference: string): Correction | undefined {
  const { workspace, template } = subject;
  const tail = reference.replace(/^.*:|^(?:\.{0,2}\/)+/, '');
  const depth = tail.split('/').length;
  const tailOf = (path: string) => path.split('/').slice(-depth).join('/');
  const name = baseName(tail);
  const found = referencesTo(subject, reference, (path) => {
    const other = baseName(path);
    if (other.startsWith(`${name}.`)) return true;
    return other === name
      ? isClose(tail, tailOf(path))
      : isClose(name, other) && tailOf(path).startsWith(tail.slice(0, -name.length));
  });
  // A file can be reached in several ways, and the slip is in the way that was written.
  const asWritten = found
    .map(({ path }) => reference.slice(0, -tail.length) + tailOf(path))
    .filter((each) => workspace.project.resolveTemplate(template.path, each));
  const known = [...asWritten, ...found.map((each) => each.reference)];
  const extended = known.find((each) => each.startsWith(`${reference}.`));
  return extended === undefined ? suggest(reference, known) : { text: extended, isClear: false };
}

/** A similar path, unless a file of this very name in another folder is the better guess. */
export function likelyPath(subject: Subject, reference: string): Correction | undefined {
  const similar = similarPath(subject, reference);
  if (similar && isOneSlip(similar.text, reference)) return similar;
  const [namesake] = referencesTo(
    subject,
    reference,
    (path) => baseName(path) === baseName(reference),
  );
  return namesake ? { text: namesake.reference, isClear: false } : similar;
}

function referencesTo(
  { workspace, template }: Subject,
  like: string,
  accepts: (path: string) => boolean,
) {
  const name = baseName(like);
  const isSlip = (path: string) =>
    Number(baseName(path) === name || isOneSlip(name, baseName(path)));
  const { project, links } = workspace;
  const from = template.path;
  const choose = (paths: string[]) =>
    nearestFirst(from, paths.filter(accepts))
      .sort((a, b) => isSlip(b) - isSlip(a))
      .slice(0, MOST_CANDIDATES);
  const all = links.allPaths() ?? [];
  if (all.length <= MOST_COMPARED) return project.referencesFrom(from, like, choose);
  const folders = [project.rootOf(from), ...template.settings.directories];
  const inReach = shortlist(all, from, like).filter(
    (path) => path !== from && folders.some((folder) => isInside(folder, path)),
  );
  return choose(inReach).flatMap((path) => {
    const reference = project.referenceTo(from, path, like);
    return reference === undefined ? [] : { reference, path };
  });
}
