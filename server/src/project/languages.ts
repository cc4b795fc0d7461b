import { baseName, extensionOf } from '../util/paths';
import type { Language } from './settings';

const BY_EXTENSION: Readonly<Record<string, Language>> = {
  '.mako': 'mako',
  '.mak': 'mako',
  '.mao': 'mako',
  '.plim': 'plim',
  '.plm': 'plim',
};

/** VS Code's language id, and the extensions that mean it. */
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

/** Files that are known by their names, and are no HTML. */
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
