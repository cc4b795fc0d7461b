import assert from 'node:assert/strict';
import { conformanceCases } from '../../support/conformance';
import { CONFORMANCE_MODULES } from '../../support/conformance-modules';
import { referencePython } from '../../support/reference';
import { RenderedProject } from '../../support/rendering';

describe('both engines, on the conformance cases', () => {
  const cases = conformanceCases('mako');
  const engines = ['builtin', 'project'] as const;
  let app: RenderedProject;

  // One workspace, with a project of its own for each case and engine.
  before(() => {
    const files = cases.flatMap(({ files, entry, options }, index) =>
      engines.flatMap((engine) => {
        const configuration = JSON.stringify({ ...options, engine, directories: ['.'] });
        const modules = files[entry]?.includes('module=') ? CONFORMANCE_MODULES : {};
        return Object.entries({ ...files, ...modules, 'mako-plim.json': configuration }).map(
          ([name, text]) => [`${engine}/${index}/${name}`, text] as const,
        );
      }),
    );
    app = new RenderedProject(Object.fromEntries(files), { python: referencePython() });
  });
  after(() => app?.renderer.dispose());

  cases.forEach(({ name, entry, context, expect }, index) => {
    it(name, async () => {
      const results = await Promise.all(
        engines.map((engine) => app.render(`${engine}/${index}/${entry}`, { variables: context })),
      );
      const expected = expect.output ?? expect.renderError ?? expect.compileError;
      assert.deepEqual(
        results.map(({ output, error }) => output ?? error?.type),
        [expected, expected],
        JSON.stringify(results),
      );
    });
  });
});

for (const engine of ['builtin', 'project'] as const) {
  describe(`an undefined variable, in the ${engine} engine`, () => {
    const CASES = [
      ['${title}', "'title' is undefined"],
      ['${user.name}', "'user' is undefined: 'Undefined' object has no attribute 'name'"],
      // `user` is undefined too, but here it is only a word in a string.
      ["${{'user': title}['user']}${user}", "'title' is undefined"],
    ] as const;
    let app: RenderedProject;
    before(() => {
      const files = Object.fromEntries(CASES.map(([text], index) => [`${index}.mako`, text]));
      app = new RenderedProject(files, { engine, python: referencePython() });
    });
    after(() => app?.renderer.dispose());

    CASES.forEach(([text, message], index) => {
      it(`is named in ${text}`, async () => {
        assert.equal((await app.render(`${index}.mako`)).error?.message, message);
      });
    });
  });
}
