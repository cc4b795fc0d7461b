/** Reads the JSON, YAML and Python files that give a template's variables for a render. */
import { boundNames } from '../../compiler/python/names';
import { parseModule } from '../../compiler/python/parse';
import { span, type Span } from '../../util/span';
import type { DataText } from '../../project/encoding/data-file';
import { FILE_SIZE_LIMIT } from '../../project/documents';
import type { Project } from '../../project/project';
import { extensionOf } from '../../util/paths';
import type { ContextLayer } from '../engine';
import { errorAt, errorWithoutTraceback, Refusal, RefusalType } from '../errors';
import type { Sources } from '../sources';
import { parseJson } from './json';
import { isDataFile } from './locations';
import { DataError, toJson, type DataDocument, type DataObject } from './value';
import { parseYaml } from './yaml';

const SCENARIOS = '$scenarios';
const IGNORED_KEYS = new Set(['$schema', '$comment']);

export interface DataFile {
  readonly path: string;
  readonly variables: readonly string[];
  /** Empty for a Python file, whose scenarios only an engine can list. */
  readonly scenarios: readonly string[];
  /** The variables outside any scenario. */
  readonly common: ContextLayer;
  layer(scenario: string): ContextLayer | undefined;
}

/** Reads variables from JSON, YAML or Python, by the path's extension. Throws a `DataError`. */
export function parseDataFile(path: string, { text, diagnostic }: DataText): DataFile {
  if (diagnostic)
    throw new DataError(diagnostic.message, span(diagnostic.offset, diagnostic.offset + 1));
  const extension = extensionOf(path);
  if (extension === '.py') return pythonFile(path, text);
  const document = ['.yaml', '.yml'].includes(extension) ? parseYaml(text) : parseJson(text);
  const { value = new Map<string, never>() } = document;
  if (!(value instanceof Map)) {
    const message = 'A data file holds one object, whose keys are the names of variables.';
    throw new DataError(message, document.locate([]));
  }
  const common = variablesIn(value, [], document);
  const scenarios = scenariosIn(value, document);
  return {
    path,
    variables: [...common.keys()],
    scenarios: [...scenarios.keys()],
    common: layerOf(common),
    layer(scenario) {
      const variables = scenarios.get(scenario);
      return variables && layerOf(variables);
    },
  };
}

function pythonFile(path: string, text: string): DataFile {
  const common = { kind: 'python', path, text } as const;
  return {
    path,
    get variables() {
      return boundNames(parseModule(text).body).map((name) => name.text);
    },
    scenarios: [],
    common,
    layer: (scenario) => ({ ...common, scenario }),
  };
}

export function valuesLayer(json: string): ContextLayer {
  return { kind: 'values', json };
}

function layerOf(variables: DataObject): ContextLayer {
  return valuesLayer(toJson(variables));
}

function variablesIn(object: DataObject, at: string[], document: DataDocument): DataObject {
  for (const key of object.keys()) {
    const isKnown = IGNORED_KEYS.has(key) || (key === SCENARIOS && at.length === 0);
    if (isKnown || !key.startsWith('$')) continue;
    const message =
      `"${key}" means nothing here. Write a variable's name without "$", ` +
      `and scenarios under "${SCENARIOS}" at the top level.`;
    throw new DataError(message, document.locate([...at, key]));
  }
  return new Map([...object].filter(([key]) => !key.startsWith('$')));
}

function scenariosIn(object: DataObject, document: DataDocument): Map<string, DataObject> {
  const scenarios = object.get(SCENARIOS) ?? new Map<string, never>();
  if (!(scenarios instanceof Map)) {
    const message = `"${SCENARIOS}" holds an object, whose keys are the names of scenarios.`;
    throw new DataError(message, document.locate([SCENARIOS]));
  }
  return new Map(
    [...scenarios].map(([name, variables]) => {
      const at = [SCENARIOS, name];
      if (variables === null) return [name, new Map<string, never>()];
      if (variables instanceof Map) return [name, variablesIn(variables, at, document)];
      const message = 'A scenario holds an object, whose keys are the names of variables.';
      throw new DataError(message, document.locate(at));
    }),
  );
}

/** Throws a `Refusal` for a file that cannot be read or has a mistake. */
export function readDataFile(sources: Sources, path: string): DataFile {
  const text = sources.data(path);
  if (!text) {
    const megabytes = FILE_SIZE_LIMIT / 1024 / 1024;
    const cause = sources.project.exists(path)
      ? `cannot be read, or is over ${megabytes} MB`
      : 'does not exist';
    throw new Refusal(
      errorWithoutTraceback(RefusalType.unreadable, `The data file ${path} ${cause}.`),
    );
  }
  try {
    return parseDataFile(path, text);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    throw new Refusal(errorAt(RefusalType.data, error.message, path, error.span));
  }
}

/** A scenario wins over the common data of every file, so a shared scenario works on every page. */
export function layersOf(files: readonly DataFile[], scenario?: string): ContextLayer[] {
  const chosen = scenario === undefined ? [] : files.flatMap((file) => file.layer(scenario) ?? []);
  return [...files.map((file) => file.common), ...chosen];
}

/** What is wrong with a JSON or YAML data file. Nothing runs, so this needs no trust. */
export function dataFileDiagnostics(
  project: Project,
  path: string,
): { message: string; span: Span }[] {
  const text = isDataFile(project, path) ? project.readData(path) : undefined;
  try {
    if (text) parseDataFile(path, text);
    return [];
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return [{ message: error.message, span: error.span }];
  }
}
