import { remember } from '../../../util/memo';
import { isSwitchedOn } from '../tags';
import {
  declaredName,
  type Clause,
  type Code,
  type MakoNode,
  type MakoTree,
  type Tag,
} from '../tree';

/** The declarations that apply to the whole template, wherever in it they stand. */
export class Outline {
  /** Of several `<%page>` or `<%inherit>` tags, Mako uses the last. */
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
      if (name && isTopLevel(tag)) this.exports.set(name, tag);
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

const outlines = new WeakMap<MakoTree, Outline>();

export function outlineOf(tree: MakoTree): Outline {
  return remember(outlines, tree, () => new Outline(tree));
}

/** Whether a tag becomes a function of the module: an outermost def, or a named block at any depth. */
export function isTopLevel(tag: Tag): boolean {
  if (tag.type !== 'block') return tag.type === 'def' && !tag.parent;
  for (let outer = tag.parent; outer; outer = outer.parent)
    if (outer.type === 'namespace') return false;
  return declaredName(tag) !== undefined;
}

/** Whether `loop` is Mako's own name. A `<%page>` can turn it on where the setting turns it off. */
export function isLoopEnabled(tree: MakoTree, setting: boolean): boolean {
  return setting || isSwitchedOn(outlineOf(tree).page, 'enable_loop');
}
