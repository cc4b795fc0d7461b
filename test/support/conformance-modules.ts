const NAMESPACE_MODULE = `
def foo1(context):
    return "this is foo1."

def foo2(context, x):
    return f"this is foo2, x is {x}"
`;

/** Four cases import modules of Mako's test suite without including them. These do the same job. */
export const CONFORMANCE_MODULES = {
  'test/__init__.py': '',
  'test/sample_module_namespace.py': NAMESPACE_MODULE,
  'test/foo/test_ns.py': NAMESPACE_MODULE,
};
