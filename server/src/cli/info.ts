import fs from 'node:fs';
import { Option, type Command } from 'commander';
import { LineIndex } from '../util/line-index';
import { printableJson, printableLine } from '../util/printable';
import type { ExplainedSetting } from '../project/configuration/merge';
import { groupBy } from '../util/lists';
import { NodeFileSystem } from '../project/node-file-system';
import { relativePath } from '../util/paths';
import { describePin, otherPlimPin } from '../application/plim-pin';
import { createProject } from '../application/create-project';
import type { Project } from '../project/project';
import type { FileSpan } from '../project/python-side';
import { describeSkipped } from '../project/file-system';
import { printError, reportingFailure, usageFailure } from './failure';
import { absolutePath } from './files';

const EXAMPLES = `
Examples:
  mako-plim info templates/page.html
  mako-plim info --format json .

Exit status: 0 fine, 2 wrong usage or unreadable input.`;

/** How many names to print for a group of templates that share their settings. */
const NAMED_FILES = 3;

interface FileInfo {
  readonly file: string;
  readonly language: string;
  readonly hostLanguage: string;
  readonly settings: readonly SettingInfo[];
}

interface SettingInfo extends Omit<ExplainedSetting, 'origin'> {
  readonly origin: { kind: string; label: string; file?: string; line?: number };
}

export function registerInfo(program: Command): void {
  const format = new Option('--format <format>', 'how to print').choices(['text', 'json']);
  program
    .command('info')
    .summary('show the roots and settings that apply, and where each came from')
    .description('Show the roots and settings that apply to templates, and where each came from.')
    .argument('[paths...]', 'templates, or folders to find them in', ['.'])
    .addOption(format.default('text'))
    .addHelpText('after', EXAMPLES)
    .action((names: string[], flags: { format: 'text' | 'json' }) =>
      reportingFailure(() => {
        printInfo(names, flags.format);
        return Promise.resolve();
      }),
    );
}

function printInfo(names: readonly string[], format: 'text' | 'json'): void {
  const missing = names.find((name) => !fs.existsSync(name));
  if (missing !== undefined) throw usageFailure(`cannot read ${missing}: no such file or folder`);
  const paths = names.map(absolutePath);
  const folders = paths.filter((path) => fs.statSync(path).isDirectory());
  const project = createProject({
    files: new NodeFileSystem(),
    folders: [absolutePath('.'), ...folders],
  });
  const templates = paths.flatMap((path) =>
    folders.includes(path) ? project.templates(path) : path,
  );

  for (const diagnostic of project.configurationDiagnostics(templates)) {
    const { file, line } = placeOf(project, diagnostic);
    printError(`${file}:${line}: ${diagnostic.message}`);
  }
  const infos = templates.map((path) => infoOf(project, path));
  for (const skipped of project.skipped(folders))
    printError(`warning: ${describeSkipped(skipped, shortPath(skipped.path))}`);
  const pin = otherPlimPin(project, templates);
  if (pin) printError(`warning: ${describePin(pin, shortPath(pin.path))}`);
  process.stdout.write(`${format === 'json' ? printableJson(infos) : asText(infos)}\n`);
}

function infoOf(project: Project, path: string): FileInfo {
  const { language = 'mako', hostLanguage, settings } = project.explain(path);
  return {
    file: shortPath(path),
    language,
    hostLanguage,
    settings: settings.map(({ key, value, origin: { kind, label, location } }) => ({
      key,
      value,
      origin: { kind, label, ...(location && placeOf(project, location)) },
    })),
  };
}

function placeOf(project: Project, { path, span }: FileSpan): { file: string; line: number } {
  const before = project.readData(path)?.text.slice(0, span.start) ?? '';
  return { file: shortPath(path), line: new LineIndex(before).lineCount };
}

function asText(infos: readonly FileInfo[]): string {
  const groups = groupBy(infos, ({ file, ...shared }) => JSON.stringify(shared));
  return [...groups.values()].map(groupText).join('\n\n') || 'No templates found.';
}

function groupText(group: readonly FileInfo[]): string {
  const [{ language, hostLanguage, settings }] = group as [FileInfo];
  const named = group.slice(0, NAMED_FILES).map(({ file }) => file);
  const more = group.length > NAMED_FILES ? ` and ${group.length - NAMED_FILES} more` : '';
  const lines = settings.flatMap((setting) => {
    const [first = '(none)', ...rest] = valueLines(setting);
    if (first === '(none)' && setting.origin.kind === 'default') return [];
    return [
      row(setting.key, `${first}  [${originText(setting)}]`),
      ...rest.map((each) => row('', each)),
    ];
  });
  const languages = row('language', `${language}, printing ${hostLanguage}`);
  return [named.join(', ') + more, languages, ...lines].map(printableLine).join('\n');
}

function row(key: string, text: string): string {
  return `  ${key.padEnd(17)}${text}`;
}

function valueLines({ key, value }: SettingInfo): string[] {
  const shown = (item: string) =>
    ['directories', 'static'].includes(key) ? folderText(item) : item;
  if (typeof value !== 'object') return [String(value)];
  if (Array.isArray(value)) return value.map(shown);
  return Object.entries(value).map(([name, item]) => `${name} → ${shown(item)}`);
}

function folderText(path: string): string {
  return shortPath(path) + (fs.existsSync(path) ? '' : ' (does not exist)');
}

function originText({ origin: { kind, label, file, line } }: SettingInfo): string {
  if (kind === 'inferred') return `inferred from ${label}`;
  if (file === undefined) return label;
  return kind === 'configuration' ? file : `${label}, ${file}:${String(line)}`;
}

function shortPath(path: string): string {
  return relativePath(absolutePath('.'), path) || '.';
}
