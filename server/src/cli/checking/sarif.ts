import { isAbsolute, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { printableJson, printableLine } from '../../util/printable';
import { escapeMarkdown } from '../../features/documentation';
import { packageVersion } from '../../installation';
import { documentationOf, RULES } from '../../lint/rules';
import type { Diagnostic, Outcome } from './outcome';

const LEVELS = { error: 'error', warning: 'warning', hint: 'note', off: 'warning' };
const BASE = '%SRCROOT%';

/** SARIF 2.1.0, as code-scanning services take it. */
export function sarif({ diagnostics, failures, warnings = [] }: Outcome): string {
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
        toolExecutionNotifications: [
          ...failures.map((text) => ({ level: 'error', message: messageOf(text) })),
          ...warnings.map((text) => ({ level: 'warning', message: messageOf(text) })),
        ],
      },
    ],
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(join(process.cwd(), sep)).href } },
    columnKind: 'utf16CodeUnits',
    results: diagnostics.map(resultOf),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${printableJson({ $schema, version: '2.1.0', runs: [run] })}\n`;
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
    message: messageOf(message),
    locations: [{ physicalLocation: { artifactLocation, region } }],
  };
}

/**
 * Even SARIF's plain text has links, as `[text](target)`, and placeholders, as `{0}`. A viewer that
 * renders Markdown takes the second form, in which everything is escaped.
 */
function messageOf(message: string): { text: string; markdown?: string } {
  const line = printableLine(message).replace(/\{+\d+\}+/g, (field) =>
    field.replace(/[{}]/g, '$&$&'),
  );
  const text = line.includes('](') ? line.replace(/[\\[\]]/g, '\\$&') : line;
  const markdown = escapeMarkdown(line);
  return markdown === line ? { text } : { text, markdown };
}
