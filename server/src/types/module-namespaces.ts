/** Declares the functions of `<%namespace module="…">` to the type checker, so that their results have types. */
import type { Template } from '../analysis/template';
import type { Workspace } from '../analysis/workspace';
import { attributeOf, declaredName } from '../compiler/mako/tree';

/**
 * Python statements for the top of the template's module. They leave each function's parameters and a
 * namespace's other members unknown, because Mako passes `context` itself and other rules check both.
 */
export function moduleNamespaceDeclarations(workspace: Workspace, template: Template): string[] {
  const { tree, names, path } = template;
  return tree.tags.flatMap((tag) => {
    const dottedName = tag.type === 'namespace' && attributeOf(tag, 'module')?.value.text;
    const module = dottedName && workspace.pythonModules.named(path, dottedName);
    if (!module) return [];
    const alias = `_mako_module_${tag.start}`;
    const functions = [...module.definitions.keys()].filter((name) => tree.text.includes(name));
    const declare = (name: string): string => `${name} = _mako_result_of(${alias}.${name})`;
    const importsAll = attributeOf(tag, 'import')?.value.text.includes('*');
    const imported = functions.filter((name) => {
      const binding = names.declarations.bindings.get(name);
      if (binding) return binding.kind === 'imported-def' && binding.tag === tag;
      return importsAll && module.definitions.get(name)?.node.kind === 'function';
    });
    const name = declaredName(tag)?.text;
    const members = ['pass', ...functions.map(declare)].join('; ');
    return [
      `import ${dottedName} as ${alias}`,
      'from _mako_plim import result_of as _mako_result_of',
      ...imported.map(declare),
      ...(name ? [`class ${name}(_mako_unknown): ${members}`] : []),
    ];
  });
}
