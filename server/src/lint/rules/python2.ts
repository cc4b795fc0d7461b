import type { Rule } from '../rule';
import { hasUnseenImports, isProvided } from '../support/evidence';
import { isGuarded, isProbed } from '../support/guards';
import { changeTo } from '../support/spelling';
import { isCalled } from '../support/surroundings';

export const PYTHON_2_BUILTINS = new Map([
  ['unicode', 'str'],
  ['basestring', 'str'],
  ['xrange', 'range'],
  ['unichr', 'chr'],
  ['long', 'int'],
]);
const METHODS = new Map([
  ['iteritems', 'items'],
  ['iterkeys', 'keys'],
  ['itervalues', 'values'],
]);
const ASKS_FOR_VERSION = /\bPY[23]\b|version_info/;

export const python2: Rule = {
  code: 'python2',
  level: 'warning',
  summary: 'A built-in or a method that Python 3 no longer has.',
  offsets: 'tree',
  *check(subject) {
    const { tree } = subject.template;
    for (const [name, modern] of PYTHON_2_BUILTINS) {
      const uses = subject.freeNames
        .get(name)
        ?.filter(
          (use) =>
            (name === 'basestring' || isCalled(tree, use)) &&
            !isGuarded(tree, use, ASKS_FOR_VERSION),
        );
      if (!uses?.length || subject.resolver.free(name).kind !== 'context') continue;
      if (hasUnseenImports(subject) || isProvided(subject, name)) continue;
      const message = `Python 3 has no "${name}". Use "${modern}".`;
      for (const use of uses) yield { span: use, message, fixes: [changeTo(modern, use, true)] };
    }
    for (const member of subject.members.filter(
      ({ text }) => METHODS.has(text) || text === 'has_key',
    )) {
      const { text, end } = member;
      const modern = METHODS.get(text);
      // With an argument it is a helper, such as six.iteritems(d).
      const isOld = modern
        ? tree.text.startsWith('()', end)
        : text === 'has_key' && isCalled(tree, member);
      if (!isOld || isProbed(tree, text) || isGuarded(tree, member, ASKS_FOR_VERSION)) continue;
      const advice = modern ? `Use ${modern}().` : 'Write "key in mapping".';
      const message = `Dictionaries have no ${text}() in Python 3. ${advice}`;
      yield { span: member, message, fixes: modern ? [changeTo(modern, member, true)] : [] };
    }
  },
};
