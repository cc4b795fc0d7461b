import type { Documents } from '../../project/documents';
import { BoundedCache } from '../../util/bounded-cache';
import { once, remember } from '../../util/memo';
import { FRAMEWORKS } from '../frameworks/all';
import { anyOf } from '../frameworks/framework';
import { excerptOf } from '../python/excerpt';
import { PythonFile, type Importer } from '../python/file';
import { fileNamesIn } from '../python/file-names';
import type { RelevantFile } from './codebase';
import { MAK_NAME } from './setup';

const SOURCE_FILE = /\.(py|ini|toml|cfg)$/;
const ANY_PREFILTER = anyOf(MAK_NAME, ...FRAMEWORKS.flatMap(({ prefilter }) => prefilter ?? []));
const DETAIL_PREFILTER = anyOf(
  ANY_PREFILTER,
  ...FRAMEWORKS.flatMap(({ detailPrefilter }) => detailPrefilter ?? []),
);
const PARSED_CHARACTERS = 1_000_000;
/** A longer file is generated data, and would take seconds to parse. */
const LONGEST_SOURCE = 1_000_000;
const ADVICE = 'so its lookups and views are unknown. List it under "exclude" if it has none.';
const TOO_LONG = `it is over 1 MB, ${ADVICE}`;
const UNREADABLE = `it cannot be read, ${ADVICE}`;

export function isSourceFile(path: string): boolean {
  return SOURCE_FILE.test(path);
}

/** A cache of a project's Python, INI and TOML files. A file is parsed only when it is needed. */
export class SourceFiles {
  private readonly relevantFiles = new Map<string, RelevantFile | undefined>();
  private readonly detailedFiles = new Map<string, RelevantFile | undefined>();
  private readonly mentioned = new Map<string, readonly string[]>();
  private readonly parsed = new BoundedCache<PythonFile>(PARSED_CHARACTERS);

  constructor(
    private readonly documents: Documents,
    private readonly importer: Importer,
  ) {}

  /** The file, if its text matches some framework's prefilter or, with `isDetailed`, its detail prefilter. */
  ifRelevant(path: string, isDetailed = false): RelevantFile | undefined {
    if (!isSourceFile(path)) return undefined;
    const prefilter = isDetailed ? DETAIL_PREFILTER : ANY_PREFILTER;
    return remember(isDetailed ? this.detailedFiles : this.relevantFiles, path, () => {
      const text = this.text(path);
      // Lint asks which file names each Python file mentions. Finding them now saves a second read.
      if (!isDetailed && path.endsWith('.py')) this.mentioned.set(path, fileNamesIn(text));
      if (!prefilter.test(text)) return undefined;
      const isRelevant = (source: string) => prefilter.test(source);
      const excerpt = once(() => new PythonFile(path, excerptOf(text, isRelevant), this.importer));
      return { path, text, excerpt, whole: () => this.python(path) };
    });
  }

  /** Whether the file matched a prefilter when it was last read. */
  wasRelevant(path: string): boolean {
    return (this.relevantFiles.get(path) ?? this.detailedFiles.get(path)) !== undefined;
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
    for (const cache of [this.parsed, this.relevantFiles, this.detailedFiles, this.mentioned])
      cache.delete(path);
  }

  forget(isChanged: (path: string) => boolean): void {
    this.parsed.deleteWhere(isChanged);
    for (const cache of [this.relevantFiles, this.detailedFiles, this.mentioned]) {
      for (const path of cache.keys()) if (isChanged(path)) cache.delete(path);
    }
  }
}
