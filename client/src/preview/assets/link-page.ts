import { dirname } from 'node:path';
import type { Asset, LinkedPage } from '../messages';
import { type AssetFiles, hashOf } from './asset-files';
import { htmlReferences } from './html-references';
import { type Reference, rewrite } from './references';
import { candidatePaths, hasPlaceholder, type AssetRoots } from './site';

/**
 * A grey box, shown in place of a broken image when a URL is a placeholder such as `«user.avatar»`.
 */
const PLACEHOLDER_IMAGE = `data:image/svg+xml;base64,${btoa(
  '<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48">' +
    '<rect width="100%" height="100%" fill="gray" opacity=".25"/></svg>',
)}`;

export interface Linking {
  page: LinkedPage;
  /** The files that were read, or looked for and not found. */
  paths: string[];
}

/**
 * Finds the files that a page names, and puts the id of each in place of its URL. The page's frame
 * can load nothing from the disk, so it gets these files and no others.
 */
export async function linkPage(
  html: string,
  site: AssetRoots,
  files: AssetFiles,
  withScripts: boolean,
): Promise<Linking> {
  files.allow(site.allowed);
  const linker = new Linker(site, files);
  const { references, hasScripts } = htmlReferences(html, withScripts);
  const linked = rewrite(html, references, await linker.replacementsFor(references));
  const { assets, missing, remote, ids } = linker;
  return {
    page: {
      html: linked,
      assets: [...assets.values()],
      missing: [...missing],
      remote: [...remote],
      hasScripts,
    },
    paths: [...ids.keys()],
  };
}

class Linker {
  readonly assets = new Map<string, Asset>();
  readonly missing = new Set<string>();
  readonly remote = new Set<string>();
  /** The asset id of each path that was tried, or undefined if there is no such file. */
  readonly ids = new Map<string, string | undefined>();

  constructor(
    private readonly site: AssetRoots,
    private readonly files: AssetFiles,
  ) {}

  async replacementsFor(references: Reference[], stylesheetFolder?: string): Promise<string[][]> {
    const replacements: string[][] = [];
    for (const { urls } of references) {
      const replaced: string[] = [];
      for (const url of urls) replaced.push((await this.link(url.trim(), stylesheetFolder)) ?? url);
      replacements.push(replaced);
    }
    return replacements;
  }

  private async link(url: string, stylesheetFolder?: string): Promise<string | undefined> {
    if (/^(https?:)?\/\//i.test(url)) {
      const absolute = url.startsWith('//') ? `https:${url}` : url;
      this.remote.add(absolute);
      return absolute;
    }
    if (/^(#|$|(data|blob|about):)/i.test(url)) return undefined;
    const paths = candidatePaths(url, this.site, stylesheetFolder).filter((path) =>
      this.files.admits(path),
    );
    for (const path of paths) {
      const id = await this.idOf(path);
      if (id) return id + (/#[^»]*$/.exec(url)?.[0] ?? '');
    }
    if (paths.length === 0 && hasPlaceholder(url)) return PLACEHOLDER_IMAGE;
    this.missing.add(url);
    return undefined;
  }

  private async idOf(path: string): Promise<string | undefined> {
    if (this.ids.has(path)) return this.ids.get(path);
    this.ids.set(path, undefined);
    const file = await this.files.read(path);
    if (!file) return undefined;
    // Until its id is known, a circular import of this stylesheet gets an empty stylesheet.
    this.ids.set(path, 'data:text/css,');
    const { type, hash, content, references } = file;
    const replacements = await this.replacementsFor(references, dirname(path));
    const id = `mako-asset:${hashOf(hash + replacements.join())}`;
    const linked =
      typeof content === 'string' ? rewrite(content, references, replacements) : content;
    this.assets.set(id, { id, type, content: linked });
    this.ids.set(path, id);
    return id;
  }
}
