import { isSourceFile } from '../../application/discovery/source-files';
import type { Knowledge } from '../knowledge';
import { childPath } from '../../util/paths';
import { paced } from '../../util/pacer';

export type Progress = (done: number, total: number) => void;

/** Discovery nearly always parses such a file, and would parse them all in one go. */
const SETS_MAKO_UP = /TemplateLookup\(|mako\.(directories|template)|add_static_view/;
const FILES_PER_REPORT = 50;

/**
 * Reads ahead, a slice at a time, what questions about these folders would otherwise read all at
 * once. `onSourcesRead` is called as soon as discovery has what it needs.
 */
export async function readAhead(
  knowledge: Knowledge,
  folders: readonly string[],
  progress: Progress,
  onSourcesRead: () => void,
): Promise<void> {
  const { tree, discovery } = knowledge;
  const below = async (roots: readonly string[]) => {
    const found = new Set<string>();
    for (const root of roots)
      await paced(tree.walk(root), (files) => files.forEach((path) => found.add(path)));
    return [...found];
  };
  const files = await below(folders);
  // A folder's project may begin above it.
  const roots = folders.map((folder) => discovery.rootOf(childPath(folder, '*')));
  const sources = (await below(roots.filter((root) => !tree.isShared(root)))).filter(isSourceFile);

  const total = sources.length + files.length;
  let done = 0;
  const counted = (read: (path: string) => unknown) => (path: string) => {
    read(path);
    if (++done % FILES_PER_REPORT === 0 || done === total) progress(done, total);
  };
  await paced(
    sources,
    counted((path) => {
      const file = discovery.sources.clued(path);
      if (file && path.endsWith('.py') && SETS_MAKO_UP.test(file.text)) file.excerpt();
    }),
  );
  onSourcesRead();
  await paced(
    files,
    counted((path) => knowledge.languageOf(path)),
  );
}
