import { span } from '../../../util/span';
import type { Rule } from '../../rule';

export const mixedIndentation: Rule = {
  code: 'mixed-indentation',
  level: 'warning',
  summary: 'Tabs and spaces are mixed, and Plim counts a tab as one space.',
  offsets: 'source',
  language: 'plim',
  explainsErrors: true,
  *check({ template: { text, lines }, plimNodes }) {
    if (!text.includes('\t')) return;
    let usual: string | undefined;
    let wasOdd = false;
    let lastLine = -1;
    for (const { start } of plimNodes) {
      const { line, character } = lines.positionAt(start);
      if (line <= lastLine) continue;
      lastLine = line;
      const indentation = text.slice(start - character, start);
      if (!/^[ \t]*$/.test(indentation)) continue;
      usual ??= indentation[0];
      const isOdd = indentation.includes(usual === '\t' ? ' ' : '\t');
      // One warning for each run of such lines.
      if (isOdd && !wasOdd) {
        yield {
          span: span(start - character, start),
          message: `Plim counts a tab as one space, so this line may not nest as it seems to. Indent with ${usual === '\t' ? 'tabs' : 'spaces'} only.`,
        };
      }
      wasOdd = isOdd;
    }
  },
};
