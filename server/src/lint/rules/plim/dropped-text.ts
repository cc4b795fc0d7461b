import type { DroppedText } from '../../../compiler/plim/tree';
import type { Rule } from '../../rule';

const MESSAGES: Readonly<Record<DroppedText['reason'], string>> = {
  'after-keyword':
    'Plim ignores what follows the keyword here. Move it to an indented line, or remove it.',
  'after-backslash': 'Plim ignores the rest of a line after a backslash. Move it to the next line.',
  'after-colon':
    'Plim ignores what follows the colon of a script or style tag. Move it to an indented line.',
  'bracket-search':
    'Plim drops these lines while it looks for the end of a bracket in the text above. Put "|" before that text.',
};

export const droppedText: Rule = {
  code: 'dropped-text',
  level: 'warning',
  summary: 'Plim reads past some text and never prints it.',
  offsets: 'source',
  language: 'plim',
  *check({ template: { text, plim } }) {
    for (const dropped of plim?.tree.dropped ?? []) {
      const { start, end, reason } = dropped;
      if (!/\w/.test(text.slice(start, end))) continue;
      // The rule misread-line reports the rest of a word, such as the "ault" of "-default".
      if (reason === 'after-keyword' && /^\w\w$/.test(text.slice(start - 1, start + 1))) continue;
      yield { span: dropped, message: MESSAGES[reason] };
    }
  },
};
