import {
  declaredName,
  type Clause,
  type Code,
  type MakoNode,
  type MakoTree,
  type Tag,
} from '../tree';

/** What counts for the whole module, wherever in the template it stands. */
export class Outline {
  /** Of these two, the last one written counts. */
  page?: Tag;
  inherit?: Tag;
  readonly namespaces = new Map<string, Tag>();
  readonly moduleCode: Code[] = [];
  /** Top-level defs, and named blocks at any depth. */
  readonly exports = new Map<string, Tag>();

  constructor(tree: MakoTree) {
    this.scan(tree.children);
  }

  private scan(nodes: readonly (MakoNode | Clause)[]): void {
    for (const node of nodes) {
      if (node.kind === 'code' && node.moduleLevel) this.moduleCode.push(node);
      else if (node.kind === 'control') this.scan(node.clauses);
      else if (node.kind === 'clause') this.scan(node.children);
      else if (node.kind === 'tag') this.scanTag(node);
    }
  }

  private scanTag(tag: Tag): void {
    const name = declaredName(tag)?.text;
    if (tag.type === 'page' || tag.type === 'inherit') {
      this[tag.type] = tag;
    } else if (tag.type === 'namespace') {
      this.namespaces.set(name ?? `unnamed ${this.namespaces.size + 1}`, tag);
    } else {
      if (name && (tag.type === 'block' || !tag.parent)) this.exports.set(name, tag);
      this.scan(tag.children);
    }
  }
}

/** Whether the template's body prints nothing but white space. */
export function hasOnlyDefinitions(tree: MakoTree): boolean {
  const isSilent = (node: MakoNode): boolean => {
    if (node.kind === 'text') return tree.text.slice(node.start, node.end).trim() === '';
    if (node.kind === 'control')
      return node.clauses.every(({ children }) => children.every(isSilent));
    if (node.kind === 'tag') return ['def', 'namespace', 'page', 'inherit'].includes(node.type);
    return node.kind !== 'expression';
  };
  return tree.children.every(isSilent);
}
