import assert from 'node:assert/strict';
import { TestEngine } from '../../support/builtin-engine';
import { conformanceCases } from '../../support/conformance';
import { CONFORMANCE_MODULES } from '../../support/conformance-modules';

describe("the built-in engine on Mako's conformance cases", () => {
  const engine = TestEngine.forSuite();

  for (const { name, files: templates, entry, context, options, expect } of conformanceCases(
    'mako',
  )) {
    it(name, async () => {
      const files = templates[entry]?.includes('module=')
        ? { ...templates, ...CONFORMANCE_MODULES }
        : templates;
      const scene = { entry, data: context, settings: options };
      if (expect.output === undefined) {
        const { type } = await engine.error(files, scene);
        assert.equal(type, expect.renderError ?? expect.compileError);
        return;
      }
      assert.equal(await engine.output(files, scene), expect.output);
      assert.equal(await engine.output(files, { ...scene, trace: true }), expect.output);
    });
  }
});
