import { isAbsolute, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageVersion } from '../../installation';
import { documentationOf } from '../../lint/documentation';
import { RULES } from '../../lint/rules';
import type { Diagnostic, Outcome } from './outcome';

const LEVELS = { error: 'error', warning: 'warning', hint: 'note', off: 'warning' };
const BASE = '%SRCROOT%';

/** SARIF 2.1.0, as code-scanning services take it. */
export function sarif({ diagnostics, failures }: Outcome): string {
  const rules = RULES.map(({ code, summary, level }) => ({
    id: code,
    shortDescription: { text: summary },
    helpUri: documentationOf(code),
    defaultConfiguration: { enabled: level !== 'off', level: LEVELS[level] },
  }));
  const run = {
    tool: { driver: { name: 'mako-plim', version: packageVersion, rules } },
    invocations: [
      {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: failures.map((text) => ({ level: 'error', message: { text } })),
      },
    ],
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(join(process.cwd(), sep)).href } },
    columnKind: 'utf16CodeUnits',
    results: diagnostics.map(resultOf),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

function resultOf(diagnostic: Diagnostic): object {
  const { file, line, column, endLine, endColumn, severity, code, message } = diagnostic;
  // On Windows, a file on another drive has no relative path.
  const artifactLocation = isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE };
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: code,
    level: LEVELS[severity],
    message: { text: message },
    locations: [{ physicalLocation: { artifactLocation, region } }],
  };
}
