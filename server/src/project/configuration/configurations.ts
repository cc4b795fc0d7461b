import { span, type Span } from '../../compiler/span';
import type { Documents } from '../documents';
import { ancestorsOf, baseName, childPath, parentOf } from '../paths';
import { readJson, readPyproject } from './formats';
import type { Options } from './keys';
import { isTable, validateOptions } from './validate';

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

  constructor(private readonly documents: Documents) {}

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

  /** Those that have been read so far. */
  known(): Configuration[] {
    return [...new Set(this.byFolder.values())].filter((found) => found !== undefined);
  }

  clear(): void {
    this.byFolder.clear();
  }

  private load(folder: string): Configuration | undefined {
    for (const name of FILE_NAMES) {
      const configuration = readConfiguration(this.documents, childPath(folder, name));
      if (configuration) return configuration;
    }
    return undefined;
  }
}

function readConfiguration(documents: Documents, path: string): Configuration | undefined {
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
  if (data.fault)
    return unusable(data.fault.message, span(data.fault.offset, data.fault.offset + 1));

  const { value, syntaxFault } = written;
  const { options, complaints } = validateOptions(isTable(value) ? value : {});
  // What is read around a syntax error still applies, but is too unsure to complain about.
  if (syntaxFault) return { path, options, problems: [{ path, ...syntaxFault }] };
  if (!isTable(value)) return unusable('The configuration must be a table of keys and values.');
  const problems = complaints.map((complaint) => ({
    path,
    span: written.locate(complaint),
    message: complaint.message,
  }));
  return { path, options, problems };
}
