import assert from 'node:assert/strict';
import fc from 'fast-check';
import { quickFixes } from '../../../server/src/features/code-actions/code-actions';
import { extractDef } from '../../../server/src/features/code-actions/extract-def';
import { fixture } from '../../support/fixture';
import { fuzzParameters } from '../../support/fuzz';
import { diagnosticsOf } from './check';
import { EXAMPLES } from './examples/all';
import { withoutMarks } from './examples/example';

const projects = Object.values(EXAMPLES)
  .flatMap((group) => Object.values(group))
  .map(({ files }) => withoutMarks(files));

describe('on half-typed text, rules and code actions', () => {
  it('never throw, and stay inside their file', () => {
    const edit = fc.tuple(fc.constantFrom(...projects), fc.nat(), fc.nat(12));
    const property = fc.asyncProperty(edit, async ([files, at, length]) => {
      const [name, whole] = Object.entries(files)[0]!;
      const start = at % (whole.length + 1);
      const project = await fixture({
        ...files,
        [name]: whole.slice(0, start) + whole.slice(start + length),
      });
      const { workspace, template } = project;
      const diagnostics = diagnosticsOf(project);
      const selection = { start: 0, end: template.text.length };
      const actions = [
        ...quickFixes(workspace, template, diagnostics, selection),
        ...extractDef(template, selection),
      ];
      for (const { path, edits } of [{ path: template.path, edits: diagnostics }, ...actions]) {
        const size = project.textOf(path).length;
        for (const { span } of edits)
          assert(0 <= span.start && span.start <= span.end && span.end <= size);
      }
    });
    return fc.assert(property, fuzzParameters(400));
  });
});
