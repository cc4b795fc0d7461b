import { compileBlock, LOOP_LIMIT_MS } from '../../../compiler/plim/blocks/block-compiler';
import type { BlockResult } from '../../../compiler/plim/blocks/types';
import { diagnosticOf } from '../../../compiler/plim/emit/block';
import type { BlockLanguage, BlockNode, PlimNode } from '../../../compiler/plim/tree';
import { BoundedCache } from '../../../util/bounded-cache';
import type { Rule } from '../../rule';

const CHECKED = new Set<BlockLanguage>(['coffee', 'scss', 'stylus']);
const CACHED_CHARACTERS = 1_000_000;
/** Plim compiles SCSS with pyScss, which has Compass built in and is more lenient than Sass. */
const SURE_IN_SCSS = /block: (?:expected|unmatched|undefined variable)/i;

const results = new BoundedCache<BlockResult>(CACHED_CHARACTERS);

export const blockSyntax: Rule = {
  code: 'block-syntax',
  level: 'error',
  summary: 'A -coffee, -scss or -stylus block does not compile.',
  offsets: 'source',
  language: 'plim',
  *check({ plimNodes, knownBlock = compileHere }) {
    for (const node of plimNodes.filter(isCheckedBlock)) {
      const result = knownBlock(node.language, node.body.text);
      if (!result || 'html' in result) continue;
      const { span, message } = diagnosticOf(node, result.error);
      const hasPlace = span.start !== node.keyword.start;
      const isSure = hasPlace && (node.language !== 'scss' || SURE_IN_SCSS.test(message));
      yield { span, message, level: isSure ? 'error' : 'warning' };
      if (result.error.isLate) return;
    }
  },
};

export function isCheckedBlock(node: PlimNode): node is BlockNode {
  return node.kind === 'block' && CHECKED.has(node.language);
}

/** Checking runs none of a project's code, however far the workspace is trusted. */
function compileHere(language: BlockLanguage, source: string): BlockResult {
  const key = `${language}\n${source}`;
  const result = results.get(key) ?? compileBlock(language, source, { loopLimitMs: LOOP_LIMIT_MS });
  results.set(key, 'html' in result ? { html: '' } : result, key.length);
  return result;
}
