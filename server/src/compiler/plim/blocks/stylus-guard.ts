/** Keeps a Stylus block from printing, and from using the project's files without permission. */
import type { EvaluatorClass, ImportNode, Nib, Stylus, StylusNode } from './stylus-library';

/**
 * Built-in functions that would write to the command's output or the language server's protocol.
 */
const PRINTING = ['p', 'trace', 'warn'];
const READING = ['use', 'json', 'image-size'];
const NIB_PLUGIN = '../nodes/vendor-helpers.js';
const PLAIN_RELATIVE_PATH = /^(?:\.\/)?[\w-][\w/-]*(?:\.styl)?$/;

/** An evaluator that asks before it reads a file of the project or runs its code. */
export function guardedEvaluator(
  stylus: Stylus,
  nib: Nib,
  mayUseProject: () => boolean,
): EvaluatorClass {
  const builtIns = (names: string[]) => names.map((name) => stylus.functions[name]);
  const printing = builtIns(PRINTING);
  const reading = builtIns(READING);

  return class extends stylus.Evaluator {
    override populateGlobalScope(): void {
      super.populateGlobalScope();
      reading.push(this.lookup('embedurl')?.fn);
    }

    override visitImport(node: ImportNode): StylusNode {
      const allowed = isLibraryImport(node, this.imports, nib) || mayUseProject();
      return allowed ? super.visitImport(node) : stylus.nodes.null;
    }

    override invokeBuiltin(fn: unknown, args: StylusNode): StylusNode {
      if (printing.includes(fn)) return stylus.nodes.null;
      const allowed = !reading.includes(fn) || isNibPlugin(args) || mayUseProject();
      return allowed ? super.invokeBuiltin(fn, args) : stylus.nodes.null;
    }
  };
}

function isLibraryImport(
  { path, filename }: ImportNode,
  standard: readonly string[],
  nib: Nib,
): boolean {
  const name = onlyString(path);
  if (name === undefined) return false;
  if (standard.includes(name)) return true;
  const isFromNib = filename?.endsWith('.styl') && slashed(filename).startsWith(slashed(nib.path));
  return PLAIN_RELATIVE_PATH.test(name) && (/^nib(?:$|[/.])/.test(name) || isFromNib === true);
}

function isNibPlugin(args: StylusNode): boolean {
  return onlyString(args) === NIB_PLUGIN && !('map' in args && Object.keys(args.map ?? {}).length);
}

/** The value of an expression that is one string literal. */
function onlyString(node: StylusNode): string | undefined {
  if (node.nodeName === 'string') return node.string;
  const [only, ...others] = node.nodes ?? [];
  return only && others.length === 0 ? onlyString(only) : undefined;
}

function slashed(path: string): string {
  return path.replaceAll('\\', '/');
}
