/** Reads pyramid_mako's settings, such as `mako.directories`, from Python, INI and TOML files. */
import type { FileSpan } from '../../project/python-side';
import { baseName, parentOf } from '../../util/paths';
import { span, type Span } from '../../util/span';
import type { Codebase, SourceFile } from '../discovery/codebase';
import { callsOf, positionalsOf, receiverOf } from '../python/calls';
import { itemsOf, keyedSettings } from '../python/collections';
import type { PythonFile, ScopedNode } from '../python/file';
import { booleanOf, patternOf } from '../python/strings';

const NAME =
  /\.(directories|default_filters|imports|input_encoding|strict_undefined|preprocessor)\b/;
export const SETS_OPTION = new RegExp(`${NAME.source}["']?\\]?\\s*[=:,]`);
const ADDS_DIRECTORY = /\.directories["']\]\.(append|insert|extend)\(/;

/** Stops an INI variable that refers to itself from growing without end. */
const LONGEST_VALUE = 8192;

/** One of pyramid_mako's settings, wherever it is written. */
export interface Setting {
  readonly name: string;
  readonly location: FileSpan;
  /**
   * The value as in an `.ini` file, where a list has one item on each line. It may be partly
   * `UNKNOWN`.
   */
  readonly value: string;
  /** The value's expression, if the setting is made in Python. */
  readonly site?: ScopedNode;
  readonly file?: PythonFile;
  readonly isTest: boolean;
  readonly isDefault?: boolean;
}

/** The settings under these prefixes, in order of precedence. */
export function pyramidSettings(codebase: Codebase, prefixes: readonly string[]): Setting[] {
  return codebase
    .sources(SETS_OPTION)
    .filter(({ text }) => prefixes.some((prefix) => text.includes(prefix)))
    .flatMap((source) => (source.isPython ? inCode(source) : inFile(source)))
    .filter(({ name }) => prefixes.some((prefix) => name.startsWith(prefix)))
    .sort((one, other) => rank(one) - rank(other));
}

/**
 * A lower rank wins. Code runs after the `.ini` file is read, and an editor's user most likely runs
 * `development.ini`.
 */
function rank({ site, location, isTest, isDefault }: Setting): number {
  if (isTest) return 4;
  if (site) return isDefault ? 3 : 0;
  return baseName(location.path).startsWith('dev') ? 1 : 2;
}

/** A setting that is made in code, as an `.ini` file would have it. */
export function valueInCode(site: ScopedNode): string {
  return booleanOf(site) ? 'true' : itemsOf(site).map(patternOf).join('\n');
}

/**
 * What a plug-in adds to the main application's setting, as in
 * `settings['mako.directories'].append(…)`.
 */
export function additionsTo(codebase: Codebase, name: string): ScopedNode[] {
  return codebase
    .sources(ADDS_DIRECTORY)
    .filter(({ isPython, isTest }) => isPython && !isTest)
    .flatMap((source) => callsOf(source.excerpt(), 'append', 'insert', 'extend'))
    .filter((call) => {
      const list = receiverOf(call)?.node;
      const key = list?.kind === 'subscript' ? list.indices[0] : undefined;
      return key?.kind === 'string' && key.value === name;
    })
    .flatMap((call) => positionalsOf(call).at(-1) ?? []);
}

function inCode(source: SourceFile): Setting[] {
  const file = source.excerpt();
  return keyedSettings(file, NAME).map(({ name, key, value: site, isDefault }) => ({
    name,
    location: key,
    value: valueInCode(site),
    site,
    file,
    isTest: source.isTest,
    isDefault,
  }));
}

function inFile({ path, text, isTest }: SourceFile): Setting[] {
  const entries = path.endsWith('.toml') ? tomlEntries(text) : readIni(text);
  const variables = new Map(entries.map(({ key, value }) => [key, value]));
  variables.set('here', parentOf(path));
  // Values are expanded twice, because a variable is usually itself made from `%(here)s`.
  const expand = (value: string) =>
    value
      .slice(0, LONGEST_VALUE)
      .replace(
        /%\((\w+)\)s/g,
        (whole, name: string) => variables.get(name)?.slice(0, LONGEST_VALUE) ?? whole,
      );
  return entries
    .filter(({ key }) => NAME.test(key))
    .map(({ key, value, span }) => ({
      name: key,
      location: { path, span },
      value: expand(expand(value)).slice(0, LONGEST_VALUE),
      isTest,
    }));
}

/** TOML's entries read like an INI file's, once their quotes and brackets are gone. */
function tomlEntries(text: string): ReturnType<typeof readIni> {
  return readIni(text).map(({ key, value, span }) => {
    const strings = [...value.matchAll(/"([^"\n]*)"|'([^'\n]*)'/g)].map((m) => m[1] ?? m[2]);
    return { key: key.replace(/["']/g, ''), value: strings.join('\n') || value, span };
  });
}

interface IniEntry {
  readonly key: string;
  /** The value, with its continuation lines. */
  readonly value: string;
  readonly span: Span;
}

/** The entries of all sections, read as Python's `configparser` reads them. */
function readIni(text: string): IniEntry[] {
  const entries: { key: string; value: string; span: Span }[] = [];
  let indentOfEntry = Infinity;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const content = line.trim();
    const indent = line.search(/\S/);
    const last = entries.at(-1);
    if (content === '' || /^[#;]/.test(content)) continue;
    if (last && indent > indentOfEntry) {
      last.value = `${last.value}\n${content}`.trimStart();
      continue;
    }
    const separator = content.startsWith('[') ? -1 : content.search(/[=:]/);
    indentOfEntry = separator < 0 ? Infinity : indent;
    if (separator < 0) continue;
    const key = content.slice(0, separator).trimEnd();
    const where = span(index + indent, index + indent + key.length);
    entries.push({ key, value: content.slice(separator + 1).trim(), span: where });
  }
  return entries;
}
