import type { Documents } from '../../project/documents';
import { BoundedCache } from '../../util/bounded-cache';
import { once, remember } from '../../util/memo';
import { FRAMEWORKS } from '../frameworks/all';
import { anyOf } from '../frameworks/framework';
import { excerptOf } from '../python/excerpt';
import { PythonFile, type Importer } from '../python/file';
import { fileNamesIn } from '../python/file-names';
import type { CluedFile } from './codebase';
import { MAK_NAME } from './setup';

const SOURCE_FILE = /\.(py|ini|toml|cfg)$/;
const ANY_CLUE = anyOf(MAK_NAME, ...FRAMEWORKS.flatMap(({ clue }) => clue ?? []));
const PARSED_CHARACTERS = 1_000_000;
/** A longer one is generated data, and would take seconds to parse. */
const LONGEST_SOURCE = 1_000_000;
const ADVICE = 'so its lookups and views are unknown. List it under "exclude" if it has none.';
const TOO_LONG = `it is over 1 MB, ${ADVICE}`;
const UNREADABLE = `it cannot be read, ${ADVICE}`;

export function isSourceFile(path: string): boolean {
  return SOURCE_FILE.test(path);
}

/** What has been read from Python, INI and TOML files. Each is parsed only if its text calls for it. */
export class SourceFiles {
  private readonly clues = new Map<string, CluedFile | undefined>();
  private readonly mentioned = new Map<string, readonly string[]>();
  private readonly parsed = new BoundedCache<PythonFile>(PARSED_CHARACTERS);

  constructor(
    private readonly documents: Documents,
    private readonly importer: Importer,
  ) {}

  /** The file, if it holds some framework's clue. */
  clued(path: string): CluedFile | undefined {
    if (!isSourceFile(path)) return undefined;
    return remember(this.clues, path, () => {
      const text = this.text(path);
      // The rules will ask for these of every file, and reading it again costs more than the search.
      if (path.endsWith('.py')) this.mentioned.set(path, fileNamesIn(text));
      if (!ANY_CLUE.test(text)) return undefined;
      const holdsClue = (source: string) => ANY_CLUE.test(source);
      const excerpt = once(() => new PythonFile(path, excerptOf(text, holdsClue), this.importer));
      return { path, text, excerpt, whole: () => this.python(path) };
    });
  }

  /** Whether the file held a clue when it was last read. */
  hadClue(path: string): boolean {
    return this.clues.get(path) !== undefined;
  }

  /** The names of files, without their folders, that a Python file's strings end in. */
  mentionedNames(path: string): readonly string[] {
    return remember(this.mentioned, path, () => fileNamesIn(this.text(path)));
  }

  python(path: string): PythonFile {
    const file = this.parsed.get(path) ?? new PythonFile(path, this.text(path), this.importer);
    this.parsed.set(path, file, file.text.length);
    return file;
  }

  text(path: string): string {
    const { documents } = this;
    const text = documents.data(path)?.text;
    if (text !== undefined && text.length <= LONGEST_SOURCE) return text;
    const isLong = text !== undefined || (documents.files.sizeOf(path) ?? 0) > LONGEST_SOURCE;
    if (isLong) documents.noteSkipped(path, TOO_LONG);
    else if (documents.exists(path)) documents.noteSkipped(path, UNREADABLE);
    return '';
  }

  forgetFile(path: string): void {
    for (const cache of [this.parsed, this.clues, this.mentioned]) cache.delete(path);
  }

  forget(isChanged: (path: string) => boolean): void {
    this.parsed.deleteWhere(isChanged);
    for (const cache of [this.clues, this.mentioned]) {
      for (const path of cache.keys()) if (isChanged(path)) cache.delete(path);
    }
  }
}
