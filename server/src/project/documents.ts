import { BoundedCache } from '../util/bounded-cache';
import { baseName } from '../util/paths';
import { span } from '../util/span';
import { decodeDataFile, type DataText } from './encoding/data-file';
import { declaredEncoding, decodeTemplate, type DecodedTemplate } from './encoding/template';
import { isFile, type FileSystem, type Skipped } from './file-system';
import type { SymbolicLinks } from './index/symbolic-links';
import type { Language } from './settings';

const MEGABYTE = 1024 * 1024;
/** Larger files are refused unread. */
export const FILE_SIZE_LIMIT = 10 * MEGABYTE;
const CACHED_CHARACTERS = 8 * MEGABYTE;

interface CachedTemplate {
  readonly source: DecodedTemplate;
  readonly inputEncoding?: string;
}

interface Buffer {
  readonly text: string;
  readonly language?: Language;
  read?: CachedTemplate;
}

/** The text of files: what the editor holds where it has one open, else what is on disk. */
export class Documents {
  private readonly buffers = new Map<string, Buffer>();
  private readonly saved = new BoundedCache<CachedTemplate>(CACHED_CHARACTERS);
  private readonly skipReasons = new Map<string, string>();

  constructor(
    readonly files: FileSystem,
    private readonly links: SymbolicLinks,
  ) {}

  /**
   * Records that a file was skipped, so that the user is told. The record lasts until the file
   * changes.
   */
  noteSkipped(path: string, reason: string): void {
    this.skipReasons.set(path, reason);
  }

  skipped(): Skipped[] {
    return [...this.skipReasons].map(([path, reason]) => ({ path, kind: 'file', reason }));
  }

  open(path: string, text: string, language?: Language): void {
    const known = this.buffers.get(path);
    if (known?.text === text && known.language === language) return;
    // Deleting first keeps the map in the order of the last edits.
    this.buffers.delete(path);
    this.buffers.set(path, { text, language });
    this.skipReasons.delete(path);
  }

  close(path: string): void {
    this.buffers.delete(path);
    this.saved.delete(path);
    this.skipReasons.delete(path);
  }

  /** Drops what was read from the files that changed on disk. */
  forget(isChanged: (path: string) => boolean): void {
    this.saved.deleteWhere(isChanged);
    for (const path of this.skipReasons.keys()) if (isChanged(path)) this.skipReasons.delete(path);
    for (const [path, buffer] of this.buffers) if (isChanged(path)) buffer.read = undefined;
  }

  isOpen(path: string): boolean {
    return this.buffers.has(path);
  }

  openPaths(): string[] {
    return [...this.buffers.keys()];
  }

  /** The language that the editor opened the file in, if it is one of ours. */
  chosenLanguage(path: string): Language | undefined {
    return this.buffers.get(path)?.language;
  }

  exists(path: string): boolean {
    if (this.buffers.has(path) || isFile(this.files, path)) return true;
    // A new, unsaved file can be reached through a linked folder, but only by its own name.
    const name = baseName(path);
    return this.openPaths().some((open) => baseName(open) === name && this.isSameFile(open, path));
  }

  template(path: string, inputEncoding?: string): DecodedTemplate | undefined {
    const buffer = this.bufferOf(path);
    if (!buffer) return this.savedTemplate(path, inputEncoding);
    if (!buffer.read || buffer.read.inputEncoding !== inputEncoding) {
      const source = bufferSource(buffer.text, this.savedTemplate(path, inputEncoding));
      buffer.read = { source, inputEncoding };
    }
    return buffer.read.source;
  }

  /** Any file, read leniently and not cached. */
  data(path: string, limit = FILE_SIZE_LIMIT): DataText | undefined {
    const buffer = this.bufferOf(path);
    if (buffer) {
      return buffer.text.length > limit ? undefined : { text: withoutMark(buffer.text) };
    }
    const bytes = this.files.readFile(path, limit);
    return bytes && decodeDataFile(bytes);
  }

  /**
   * The editor's buffer for this path, or else the last edited buffer of a link to the same file.
   */
  private bufferOf(path: string): Buffer | undefined {
    if (this.buffers.size === 0) return undefined;
    const own = this.buffers.get(path);
    if (own) return own;
    const other = this.openPaths().findLast((open) => this.isSameFile(open, path));
    return other === undefined ? undefined : this.buffers.get(other);
  }

  private isSameFile(one: string, other: string): boolean {
    return this.links.realPath(one) === this.links.realPath(other);
  }

  private savedTemplate(path: string, inputEncoding?: string): DecodedTemplate | undefined {
    const cached = this.saved.get(path);
    if (cached && cached.inputEncoding === inputEncoding) return cached.source;
    const source = this.load(path, inputEncoding);
    if (source) this.saved.set(path, { source, inputEncoding }, source.text.length + path.length);
    return source;
  }

  private load(path: string, inputEncoding?: string): DecodedTemplate | undefined {
    const bytes = this.files.readFile(path, FILE_SIZE_LIMIT);
    // Resolving the path registers its links, so that a change under another path drops this text
    // too.
    this.links.realPath(path);
    if (bytes) return decodeTemplate(bytes, inputEncoding);
    const size = this.files.sizeOf(path) ?? 0;
    return size > FILE_SIZE_LIMIT ? tooLarge(size) : undefined;
  }
}

/**
 * The editor has decoded its buffer already, but Mako reads the saved file, so that file's encoding
 * errors still count.
 */
function bufferSource(text: string, saved: DecodedTemplate | undefined): DecodedTemplate {
  if (text.length > FILE_SIZE_LIMIT) return tooLarge(text.length);
  const source = { text, encoding: saved?.encoding ?? 'utf-8', bom: saved?.bom ?? false };
  if (saved?.diagnostic?.code !== 'encoding') return source;
  const declaresAnother = declaredEncoding(text)?.text !== declaredEncoding(saved.text)?.text;
  if (declaresAnother) return source;
  const { start, end } = saved.diagnostic.span;
  const within = span(Math.min(start, text.length), Math.min(end, text.length));
  return { ...source, diagnostic: { ...saved.diagnostic, span: within } };
}

function tooLarge(size: number): DecodedTemplate {
  const message =
    `This file is ${(size / MEGABYTE).toFixed(1)} MB, and templates over ${FILE_SIZE_LIMIT / MEGABYTE} MB ` +
    'are not analysed. Split it, or list it under "exclude".';
  const diagnostic = {
    code: 'too-large',
    message,
    span: span(0, 0),
    exception: 'TemplateTooLarge',
  } as const;
  return { text: '', encoding: 'utf-8', bom: false, diagnostic };
}

function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
