import type { Identifier } from '../../util/span';
import type { Import, ImportedName, PythonNode } from './ast';
import { walk, walkOwnScope } from './walk';

/** The names that this code assigns, outside its functions and classes. Comprehensions count. */
export function boundNames(nodes: readonly PythonNode[]): Identifier[] {
  const names: Identifier[] = [];
  walkOwnScope(nodes, (node) => {
    if (node.kind === 'name' && (node.use === 'write' || node.use === 'update')) names.push(node);
    else if (node.kind === 'function' || node.kind === 'class') names.push(node.name);
    else if (node.kind === 'import') names.push(...node.names.map((name) => localName(node, name)));
  });
  return names;
}

/** The name that an import gives: `a` for `import a.b`. */
export function localName(statement: Import, { name, alias }: ImportedName): Identifier {
  if (alias ?? statement.from) return alias ?? name;
  const [text = ''] = name.text.split('.');
  return { text, start: name.start, end: name.start + text.length };
}

export function readsName(nodes: readonly PythonNode[], text: string): boolean {
  let found = false;
  walk(nodes, (node) => {
    found ||= node.kind === 'name' && node.use === 'read' && node.text === text;
  });
  return found;
}
