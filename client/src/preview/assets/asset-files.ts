import { createHash } from 'node:crypto';
import { readFile, realpath, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { cssReferences } from './css-references';
import type { Reference } from './references';
import { isInside } from './site';

const LARGEST_FILE = 32 * 1024 * 1024;

/** Only these kinds of file are given to a page. */
const TYPES = new Map<string, string>(
  Object.entries({
    'text/css': 'css',
    'text/javascript': 'js mjs',
    'text/vtt': 'vtt',
    'image/svg+xml': 'svg',
    'image/png': 'png apng',
    'image/jpeg': 'jpg jpeg',
    'image/gif': 'gif',
    'image/webp': 'webp',
    'image/avif': 'avif',
    'image/bmp': 'bmp',
    'image/x-icon': 'ico cur',
    'font/woff2': 'woff2',
    'font/woff': 'woff',
    'font/ttf': 'ttf',
    'font/otf': 'otf',
    'application/vnd.ms-fontobject': 'eot',
    'video/mp4': 'mp4',
    'video/webm': 'webm',
    'audio/mpeg': 'mp3',
    'audio/ogg': 'ogg',
    'audio/wav': 'wav',
  }).flatMap(([type, names]) => names.split(' ').map((name) => [`.${name}`, type] as const)),
);

export interface AssetFile {
  type: string;
  hash: string;
  content: string | Uint8Array<ArrayBuffer>;
  references: Reference[];
}

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** Reads stylesheets, images and fonts, and remembers each answer until it is told to forget it. */
export class AssetFiles {
  private readonly known = new Map<string, Promise<AssetFile | undefined>>();
  private allowed: string[] = [];

  constructor(private readonly unsavedText: (path: string) => string | undefined) {}

  allow(folders: string[]): void {
    if (folders.join('\0') !== this.allowed.join('\0')) this.known.clear();
    this.allowed = folders;
  }

  /** Whether a page may load this path, judged by its type and folder alone. */
  admits(path: string): boolean {
    return typeOf(path) !== undefined && this.allowed.some((folder) => isInside(folder, path));
  }

  read(path: string): Promise<AssetFile | undefined> {
    const file = this.known.get(path) ?? this.load(path).catch(() => undefined);
    this.known.set(path, file);
    return file;
  }

  forget(isOutdated: (path: string) => boolean): void {
    for (const path of this.known.keys()) if (isOutdated(path)) this.known.delete(path);
  }

  private async load(path: string): Promise<AssetFile | undefined> {
    const type = typeOf(path);
    if (!type || !this.admits(path)) return undefined;
    const real = await realpath(path);
    const folders = await Promise.all(
      this.allowed.map((folder) => realpath(folder).catch(() => folder)),
    );
    const status = await stat(real);
    const leadsOutside = !folders.some((folder) => isInside(folder, real));
    if (leadsOutside || !status.isFile() || status.size > LARGEST_FILE) return undefined;

    const unsaved = this.unsavedText(path);
    const bytes = new Uint8Array(
      unsaved === undefined ? await readFile(real) : Buffer.from(unsaved),
    );
    const hash = hashOf(type + hashOf(bytes));
    if (type !== 'text/css') return { type, hash, content: bytes, references: [] };
    const css = decode(bytes);
    return { type, hash, content: css, references: cssReferences(css) };
  }
}

function typeOf(path: string): string | undefined {
  return TYPES.get(extname(path).toLowerCase());
}

/**
 * Decodes a stylesheet as a browser does: by the byte-order mark, else by `@charset`, else as
 * UTF-8.
 */
function decode(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 100)).toString('latin1');
  if (start.startsWith('\xff\xfe')) return new TextDecoder('utf-16le').decode(bytes);
  if (start.startsWith('\xfe\xff')) return new TextDecoder('utf-16be').decode(bytes);
  const declared = /^@charset "(?!utf-16)([\w-]+)";/i.exec(start)?.[1];
  try {
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
