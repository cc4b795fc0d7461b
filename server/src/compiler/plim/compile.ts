import type { Problem } from '../problem';
import type { MappedText } from '../span-map';
import type { CompileBlock } from './blocks/types';
import { renderBlock, standIn } from './emit/block';
import { Emitter } from './emit/emitter';
import { withTypingPlaces } from './emit/typing-places';
import { parsePlim, type ParseOptions } from './parse/parse';
import { sizeProblem } from './size';
import type { PlimTree } from './tree';

export interface PlimOptions extends ParseOptions {
  /** Without it, a block such as `-md` leaves only its `${…}` expressions, and no library loads. */
  readonly compileBlock?: CompileBlock;
}

/** Mako text, with the map back to the Plim source. All problems are in source offsets. */
export interface PlimResult extends MappedText {
  readonly tree: PlimTree;
  /** Why Plim refuses the template. If there are any, the text is a best guess. */
  readonly problems: readonly Problem[];
}

export function compilePlim(source: string, options: PlimOptions = {}): PlimResult {
  const { compileBlock } = options;
  const refusal = sizeProblem(source);
  const { tree, problems } = parsePlim(refusal ? '' : source, options);
  if (refusal) problems.push(refusal);
  const emitter = new Emitter((block) =>
    compileBlock ? renderBlock(block, compileBlock, problems) : standIn(block),
  );
  const mako = emitter.emit(tree.children).trim();
  const { text, map } = withTypingPlaces(source, tree, mako.toMappedText());
  problems.sort((a, b) => a.span.start - b.span.start);
  return { text, map, tree, problems };
}
