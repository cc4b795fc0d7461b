import { span, type Span } from '../../compiler/span';
import type { Documents } from '../documents';
import { ancestorsOf, baseName, childPath, parentOf } from '../paths';
import { readJson, readPyproject } from './formats';
import type { Options } from './keys';
import { isTable, unknownRules, validateOptions } from './validate';

export interface ConfigurationProblem {
  readonly path: string;
  readonly span: Span;
  readonly message: string;
}

export interface Configuration {
  readonly path: string;
  readonly options: Options;
  readonly problems: readonly ConfigurationProblem[];
}

/** In one folder, the first of these wins. */
const FILE_NAMES = ['mako-plim.json', 'pyproject.toml'];

export function isConfigurationFile(path: string): boolean {
  return FILE_NAMES.includes(baseName(path));
}

/** Finds and remembers the configuration file that governs each folder. */
export class Configurations {
  private readonly byFolder = new Map<string, Configuration | undefined>();

  constructor(
    private readonly documents: Documents,
    private readonly ruleCodes?: readonly string[],
  ) {}

  /** The nearest one above `path`. */
  governing(path: string): Configuration | undefined {
    const folder = parentOf(path);
    if (this.byFolder.has(folder)) return this.byFolder.get(folder);
    let nearest: Configuration | undefined;
    for (const above of ancestorsOf(path).reverse()) {
      if (!this.byFolder.has(above)) this.byFolder.set(above, this.load(above) ?? nearest);
      nearest = this.byFolder.get(above);
    }
    return nearest;
  }

  /** The faults of the files that govern these paths. */
  problems(paths: readonly string[]): ConfigurationProblem[] {
    const governing = new Set(paths.map((path) => this.governing(path)));
    return [...governing].flatMap((configuration) => configuration?.problems ?? []);
  }

  clear(): void {
    this.byFolder.clear();
  }

  private load(folder: string): Configuration | undefined {
    for (const name of FILE_NAMES) {
      const configuration = readConfiguration(
        this.documents,
        childPath(folder, name),
        this.ruleCodes,
      );
      if (configuration) return configuration;
    }
    return undefined;
  }
}

function readConfiguration(
  documents: Documents,
  path: string,
  ruleCodes?: readonly string[],
): Configuration | undefined {
  const data = documents.data(path);
  if (!data) return undefined;
  const unusable = (message: string, where = span(0, 0)) => ({
    path,
    options: {},
    problems: [{ path, span: where, message }],
  });
  let written;
  try {
    written = path.endsWith('.json') ? readJson(data.text) : readPyproject(data.text);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return unusable('This file is nested too deeply to be read.');
  }
  if (!written) return undefined;
  const { fault } = data;
  if (fault) return unusable(fault.message, span(fault.offset, fault.offset + 1));

  const { value, syntaxFault } = written;
  const { options, complaints } = validateOptions(isTable(value) ? value : {});
  // What is read around a syntax error still applies, but is too unsure to complain about.
  if (syntaxFault) return { path, options, problems: [{ path, ...syntaxFault }] };
  if (!isTable(value)) return unusable('The configuration must be a table of keys and values.');
  if (ruleCodes) complaints.push(...unknownRules(options, ruleCodes));
  const problems = complaints.map((complaint) => ({
    path,
    span: written.locate(complaint),
    message: complaint.message,
  }));
  return { path, options, problems };
}
