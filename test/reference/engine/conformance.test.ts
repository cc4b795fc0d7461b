import assert from 'node:assert/strict';
import { TestEngine } from '../../support/builtin-engine';
import { conformanceCases } from '../../support/conformance';

/** Four cases import modules of Mako's test suite without including them. These do the same job. */
const NAMESPACE_MODULE = `
def foo1(context):
    return "this is foo1."

def foo2(context, x):
    return f"this is foo2, x is {x}"
`;
const MODULES = {
  'test/sample_module_namespace.py': NAMESPACE_MODULE,
  'test/foo/test_ns.py': NAMESPACE_MODULE,
};

describe("the built-in engine on Mako's conformance cases", () => {
  const engine = TestEngine.forSuite();

  for (const { name, files: templates, entry, context, options, expect } of conformanceCases(
    'mako',
  )) {
    it(name, async () => {
      const files = templates[entry]?.includes('module=')
        ? { ...templates, ...MODULES }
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
