import { ancestorsOf, baseName, childPath, parentOf } from '../../util/paths';
import { span, type Span } from '../../util/span';
import type { Documents } from '../documents';
import { readJson, readPyproject } from './formats';
import type { ConfigurationOptions } from './keys';
import { isTable, unknownRules, validateOptions } from './validate';

export interface ConfigurationDiagnostic {
  readonly path: string;
  readonly span: Span;
  readonly message: string;
}

export interface Configuration {
  readonly path: string;
  readonly options: ConfigurationOptions;
  readonly diagnostics: readonly ConfigurationDiagnostic[];
}

/** Where one folder has both files, the first wins. */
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

  /** The nearest configuration file above `path`. */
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

  /** The diagnostics of the configuration files that govern these paths. */
  diagnostics(paths: readonly string[]): ConfigurationDiagnostic[] {
    const governing = new Set(paths.map((path) => this.governing(path)));
    return [...governing].flatMap((configuration) => configuration?.diagnostics ?? []);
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
    diagnostics: [{ path, span: where, message }],
  });
  let parsed;
  try {
    parsed = path.endsWith('.json') ? readJson(data.text) : readPyproject(data.text);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return unusable('This file is nested too deeply to be read.');
  }
  if (!parsed) return undefined;
  const { diagnostic } = data;
  if (diagnostic)
    return unusable(diagnostic.message, span(diagnostic.offset, diagnostic.offset + 1));

  const { value, syntaxDiagnostic } = parsed;
  const { options, diagnostics: invalid } = validateOptions(isTable(value) ? value : {});
  // The options read around a syntax error still apply, but only the syntax error is reported.
  if (syntaxDiagnostic) return { path, options, diagnostics: [{ path, ...syntaxDiagnostic }] };
  if (!isTable(value)) return unusable('The configuration must be a table of keys and values.');
  if (ruleCodes) invalid.push(...unknownRules(options, ruleCodes));
  const diagnostics = invalid.map((each) => ({
    path,
    span: parsed.locate(each),
    message: each.message,
  }));
  return { path, options, diagnostics };
}
