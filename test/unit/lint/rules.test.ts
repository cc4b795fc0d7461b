import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { applyFixes } from '../../../server/src/lint/fixes/apply';
import { documentationOf, RULES } from '../../../server/src/lint/rules';
import { conformanceCases } from '../../support/conformance';
import { fixture } from '../../support/fixture';
import { diagnosticsOf } from './check';
import { EXAMPLES } from './examples/all';
import { withoutMarks, type Example } from './examples/example';

async function check(code: string, { files, level, says, fixed }: Example): Promise<void> {
  const project = await fixture(withoutMarks(files));
  const { text } = project.template;
  const diagnostics = diagnosticsOf(project).filter((diagnostic) => diagnostic.code === code);
  const marks = diagnostics.map(({ span }) => ({
    span,
    text: `«${text.slice(span.start, span.end)}»`,
  }));
  assert.equal(applyFixes(text, marks), Object.values(files)[0]);
  assert.equal(diagnostics.length > 0, level !== undefined);
  for (const { severity, message } of diagnostics) {
    assert.equal(severity, level);
    if (says) assert.match(message, says);
  }
  const fixes = diagnostics.flatMap((diagnostic) => diagnostic.fixes?.[0] ?? []);
  if (fixed) assert.equal(applyFixes(text, fixes), fixed);
}

for (const [code, examples] of Object.entries(EXAMPLES)) {
  describe(`the rule ${code}`, () => {
    for (const [title, example] of Object.entries(examples)) {
      it(`${example.level ?? 'silent'}: ${title}`, () => check(code, example));
    }
  });
}

describe('docs/rules.md', () => {
  it('has an entry for each rule, with its level, where diagnostics link to', () => {
    const page = fs.readFileSync(fileURLToPath(documentationOf('')), 'utf8');
    const entries = [...page.matchAll(/^### (\S+)\s+_(\w+)/gm)].map(
      ([, code, level]) => `${code} ${level?.toLowerCase()}`,
    );
    const others = ['configuration error', 'preview-data error'];
    assert.deepEqual(entries, [...RULES.map(({ code, level }) => `${code} ${level}`), ...others]);
  });
});

describe('the mistakes of the conformance cases', () => {
  for (const { name, entry, files, expect } of conformanceCases('mistakes')) {
    it(name, async () => {
      const project = await fixture({ [entry]: '', ...files });
      const linesOf = (severity: string) => [
        ...new Set(
          diagnosticsOf(project)
            .filter((diagnostic) => diagnostic.severity === severity)
            .map(({ span }) => project.template.lines.positionAt(span.start).line + 1),
        ),
      ];
      assert.deepEqual(
        { error: linesOf('error'), warning: linesOf('warning') },
        {
          error: [],
          warning: [],
          ...(expect.severity !== 'none' && { [expect.severity]: expect.lines }),
        },
      );
    });
  }
});
