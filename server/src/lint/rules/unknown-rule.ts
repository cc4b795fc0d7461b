import { suggest } from '../../util/spelling';
import { withSuggestion } from '../fixes/suggestion';
import type { Rule } from '../rule';
import { suppressionsOf } from '../suppressions';

const ACTIONS = ['ignore', 'ignore-file'];

export function unknownRule(others: readonly Rule[]): Rule {
  const code = 'unknown-rule';
  const codes = [code, ...others.map((rule) => rule.code)];
  return {
    code,
    level: 'warning',
    summary: 'A comment that should silence a rule is misspelt.',
    offsets: 'source',
    *check({ template }) {
      for (const { action, codes: named } of suppressionsOf(template)) {
        if (!ACTIONS.includes(action.text)) {
          const diagnostic = { span: action, message: `"${action.text}" silences nothing.` };
          yield withSuggestion(
            diagnostic,
            suggest(action.text, ACTIONS),
            'Write "ignore" or "ignore-file".',
          );
          continue;
        }
        for (const word of named.filter(({ text }) => !codes.includes(text))) {
          const diagnostic = { span: word, message: `There is no rule "${word.text}".` };
          yield withSuggestion(diagnostic, suggest(word.text, codes), 'Put "--" before a reason.');
        }
      }
    },
  };
}
