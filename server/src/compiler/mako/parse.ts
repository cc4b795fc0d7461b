import type { CompileDiagnostic } from '../diagnostic';
import { TreeBuilder } from './build';
import { checkDeclarations } from './check/declarations';
import { checkStatements } from './check/statements';
import { pair } from './pair';
import type { DiagnosticCollector } from './diagnostics';
import type { Scan } from './scan/replay';
import { scan } from './scan/scan';
import { ScanState } from './scan/state';
import type { MakoTree, MakoNode, Tag } from './tree';

export interface MakoOptions {
  /** Whether Mako provides `loop` inside `% for`. True by default. */
  readonly enableLoop?: boolean;
  /** Tags that the application adds to Mako. They take any attributes. */
  readonly customTags?: readonly string[];
  /** For generated text: the next offset that a broken expression cannot have been meant to pass. */
  readonly nextMarkup?: (offset: number) => number;
  /** The previous scan of this text under the same options. The new scan replaces it. */
  readonly memory?: MakoMemory;
}

export interface MakoMemory {
  scan?: Scan;
}

/** Never throws. The tree's diagnostics give every reason why Mako would refuse the template. */
export function parseMako(text: string, options: MakoOptions = {}): MakoTree {
  const { enableLoop = true, nextMarkup, customTags, memory } = options;
  const source = new ScanState(text, nextMarkup, customTags);
  const scanned = scan(source, memory?.scan);
  if (memory) memory.scan = scanned;
  const builder = new TreeBuilder(source.diagnostics);
  const children = builder.nodes(pair(source, scanned.tokens));
  return new ParsedTree(text, children, builder.tags, source.diagnostics, enableLoop);
}

/**
 * A class, because V8 keeps what a getter in an object literal refers to until a full collection.
 */
class ParsedTree implements MakoTree {
  readonly kind = 'template';
  readonly start = 0;
  readonly end: number;
  private isChecked = false;

  constructor(
    readonly text: string,
    readonly children: readonly MakoNode[],
    readonly tags: readonly Tag[],
    private readonly found: DiagnosticCollector,
    private readonly enableLoop: boolean,
  ) {
    this.end = text.length;
  }

  /** The checks run on first use, so a completion or a hover does not pay for them. */
  get diagnostics(): readonly CompileDiagnostic[] {
    if (this.isChecked) return this.found.all;
    this.isChecked = true;
    checkDeclarations(this, this.found);
    checkStatements(this, this.enableLoop, this.found);
    return this.found.all.sort((a, b) => a.span.start - b.span.start);
  }
}
