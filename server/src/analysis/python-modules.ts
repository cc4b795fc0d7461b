import type { PythonNode } from '../compiler/python/ast';
import { localName } from '../compiler/python/names';
import { parseModule } from '../compiler/python/parse';
import { walkOwnScope } from '../compiler/python/walk';
import type { Project } from '../project/project';
import { BoundedCache } from '../util/bounded-cache';
import type { Identifier } from '../util/span';
import { words } from '../util/words';
import { contains, dottedNameOf, lastWordOf } from './python-queries';

export interface PythonDefinition {
  readonly name: Identifier;
  /** The function, class, import or assigned name. */
  readonly node: PythonNode;
  /** The name has an earlier definition too, and a condition may choose between them. */
  readonly hasRival: boolean;
}

export interface PythonModule {
  readonly path: string;
  readonly text: string;
  /** Its top-level names, each at its last definition. */
  readonly definitions: ReadonlyMap<string, PythonDefinition>;
  /**
   * Whether `definitions` lists every name: the module has no `import *`, `__getattr__` or the
   * like.
   */
  readonly complete: boolean;
}

const CACHED_TEXT = 1_000_000;
/** A module that uses one of these can have names that its text does not show. */
const DYNAMIC_NAMES = words('__getattr__ __path__ globals exec declare_namespace');

/** What the project's Python files define, read without running them. */
export class PythonModules {
  private readonly modules = new BoundedCache<PythonModule>(CACHED_TEXT);

  constructor(private readonly project: Project) {}

  /** The module that `import dottedName` in the file at `from` would load. */
  named(from: string, dottedName: string): PythonModule | undefined {
    const path = this.project.resolveModule(from, dottedName);
    return path === undefined ? undefined : this.at(path);
  }

  at(path: string): PythonModule | undefined {
    const text = this.project.readData(path)?.text;
    if (text === undefined) return undefined;
    const cached = this.modules.get(path);
    if (cached?.text === text) return cached;
    const module = readModule(path, text);
    this.modules.set(path, module, text.length);
    return module;
  }
}

function readModule(path: string, text: string): PythonModule {
  const { body, diagnostics } = parseModule(text);
  const definitions = new Map<string, PythonDefinition>();
  const unconditional = new Set(body);
  walkOwnScope(body, (node) => {
    for (const name of namesDefinedBy(node)) {
      const hasRival = definitions.has(name.text) && !unconditional.has(node);
      definitions.set(name.text, { name, node, hasRival });
    }
    return node.kind !== 'comprehension';
  });
  return {
    path,
    text,
    definitions,
    complete: diagnostics.length === 0 && !body.some((each) => contains(each, addsUnseenNames)),
  };
}

function namesDefinedBy(node: PythonNode): Identifier[] {
  if (node.kind === 'function' || node.kind === 'class') return [node.name];
  if (node.kind === 'import') return node.names.map((name) => localName(node, name));
  return node.kind === 'name' && node.use === 'write' ? [node] : [];
}

function addsUnseenNames(node: PythonNode): boolean {
  if (node.kind === 'import') return node.names[0]?.name.text === '*';
  if (node.kind === 'global' || dottedNameOf(node) === 'sys.modules') return true;
  return DYNAMIC_NAMES.has(node.kind === 'function' ? node.name.text : (lastWordOf(node) ?? ''));
}
