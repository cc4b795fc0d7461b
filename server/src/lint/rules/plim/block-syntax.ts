import {
  createBlockCompiler,
  LOOP_LIMIT_MS,
  untilLate,
} from '../../../compiler/plim/blocks/block-compiler';
import { renderBlock } from '../../../compiler/plim/emit/block';
import type { BlockLanguage } from '../../../compiler/plim/tree';
import type { Problem } from '../../../compiler/problem';
import type { Rule } from '../../rule';

const CHECKED = new Set<BlockLanguage>(['coffee', 'scss', 'stylus']);
/** Checking runs none of a project's code, however far the workspace is trusted. */
const compileBlock = createBlockCompiler({ trusted: false, loopLimitMs: LOOP_LIMIT_MS });
/** Plim compiles SCSS with pyScss, which has Compass built in and is more lenient than Sass. */
const SURE_IN_SCSS = /block: (?:expected|unmatched|undefined variable)/i;

export const blockSyntax: Rule = {
  code: 'block-syntax',
  level: 'error',
  summary: 'A -coffee, -scss or -stylus block does not compile.',
  offsets: 'source',
  language: 'plim',
  *check({ plimNodes }) {
    const compile = untilLate(compileBlock);
    for (const node of plimNodes) {
      if (node.kind !== 'block' || !CHECKED.has(node.language)) continue;
      const problems: Problem[] = [];
      renderBlock(node, compile, problems);
      for (const { span, message } of problems) {
        const hasPlace = span.start !== node.keyword.start;
        const isSure = hasPlace && (node.language !== 'scss' || SURE_IN_SCSS.test(message));
        yield { span, message, level: isSure ? 'error' : 'warning' };
      }
    }
  },
};
