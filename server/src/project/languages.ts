/** What a file's name says: whether it may be a template, in which language, and what it prints. */
import { baseName, extensionOf } from '../util/paths';
import type { Language } from './settings';

const BY_EXTENSION: Readonly<Record<string, Language>> = {
  '.mako': 'mako',
  '.mak': 'mako',
  '.mao': 'mako',
  '.plim': 'plim',
  '.plm': 'plim',
};

/** The languages that a template may print, by VS Code's language id, with their extensions. */
const HOSTS: Readonly<Record<string, string>> = {
  html: 'html htm xhtml vue',
  xml: 'xml xsl xslt xsd svg rss atom kml rdf opml plist',
  python: 'py pyi',
  markdown: 'md markdown',
  restructuredtext: 'rst',
  css: 'css',
  scss: 'scss',
  less: 'less',
  javascript: 'js mjs cjs',
  typescript: 'ts',
  json: 'json',
  yaml: 'yaml yml',
  toml: 'toml',
  ini: 'ini cfg conf properties',
  c: 'c h',
  cpp: 'cc cpp cxx hh hpp',
  java: 'java',
  go: 'go',
  rust: 'rs',
  sql: 'sql',
  shellscript: 'sh bash',
  latex: 'tex',
  systemverilog: 'sv svh v vh',
  text: 'txt text eml csv tsv hjson tcl ld mk cmake core rb php pl cs env service po vhd vhdl',
};

const HOST_BY_EXTENSION = new Map(
  Object.entries(HOSTS).flatMap(([host, list]) =>
    list.split(' ').map((name) => [name, host] as const),
  ),
);

/** Files such as `Makefile.mako`, which print plain text though no extension says so. */
const PLAIN_NAMES = /^(makefile|dockerfile|containerfile|procfile)\./i;

export function languageByExtension(path: string): Language | undefined {
  return BY_EXTENSION[extensionOf(path)];
}

/** What a name such as `script.py.mako` or `feed.xml` says that the template prints. */
export function hostLanguageByName(path: string): string | undefined {
  const extensions = baseName(path).toLowerCase().split('.').slice(1).slice(-2).reverse();
  const host = extensions.map((extension) => HOST_BY_EXTENSION.get(extension)).find(Boolean);
  return host ?? (PLAIN_NAMES.test(baseName(path)) ? 'text' : undefined);
}

/**
 * - `page`: an extension that templates often have, so that a little evidence is enough.
 * - `unknown`: perhaps an extension that the project made up.
 * - `source`: a language of its own, so a template only in a folder of templates.
 * - `never`: binary, Python, documentation, or another engine's.
 */
export type FileKind = 'page' | 'unknown' | 'source' | 'never';

const EXTENSIONS: Readonly<Record<Exclude<FileKind, 'unknown'>, string>> = {
  page: 'html htm xhtml xml txt tpl tmpl templ template eml rss atom',
  source: `js mjs cjs jsx ts tsx vue svelte css scss sass less styl coffee json md markdown rst adoc
    tex c h cc cpp cxx hpp java kt cs go rs rb php pl pm lua sh bash bat ps1 sql sv svh v vhd yaml yml
    toml ini cfg conf svg csv tsv el vim`,
  never: `py pyi pyc pyo pyd pyx ipynb po pot mo map lock log diff patch snap tmlanguage
    jinja jinja2 j2 njk twig pt zpt cpt kid erb ejs jsp asp aspx hbs mustache liquid pug jade slim haml
    png jpg jpeg gif webp avif ico bmp tif tiff psd pdf eps ttf otf woff woff2 eot mp3 mp4 ogg wav webm
    zip gz tgz bz2 xz zst 7z tar whl egg jar class so dll dylib exe o a bin dat db sqlite sqlite3 wasm
    pkl npy npz parquet doc docx xls xlsx odt ods orig rej bak swp tmp`,
};

const KINDS = new Map<string, FileKind>(
  Object.entries(EXTENSIONS).flatMap(([kind, list]) =>
    list.split(/\s+/).map((extension) => [`.${extension}`, kind as FileKind] as const),
  ),
);

/** Prose that may well quote templates. */
const DOCUMENTATION = /^(README|CHANGES|CHANGELOG|HISTORY|NEWS)(\.(md|rst|txt))?$|\.(rst|md)\.txt$/;

export function kindOf(path: string): FileKind {
  const extension = extensionOf(path);
  const name = baseName(path);
  if (name.endsWith('~') || DOCUMENTATION.test(name)) return 'never';
  if (extension === '') return 'source';
  return KINDS.get(extension) ?? 'unknown';
}

export function isLikelyTemplate(path: string): boolean {
  return languageByExtension(path) !== undefined || kindOf(path) === 'page';
}

export function isTemplateFolder(folder: string): boolean {
  return /templates?$|^(mako|plim|tmpl|tpl)s?$/i.test(baseName(folder));
}
