import { isGuarded, isProbed, naming } from '../../analysis/guards';
import { lookUp } from '../../analysis/names/look-up';
import type { Scope } from '../../analysis/names/model';
import { soleValueOf } from '../../analysis/python-queries';
import type { PythonNode } from '../../compiler/python/ast';
import { once } from '../../util/memo';
import type { RuleContext } from '../context';
import { hasUnseenImports, isProvided } from '../evidence';
import { changeTo } from '../fixes/suggestion';
import type { Rule, RuleDiagnostic } from '../rule';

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
/** The modules of Python 2, each with its successor. */
const MODULES = new Map([
  ['urllib2', 'urllib.request'],
  ['urlparse', 'urllib.parse'],
  ['httplib', 'http.client'],
  ['HTMLParser', 'html.parser'],
  ['htmlentitydefs', 'html.entities'],
  ['ConfigParser', 'configparser'],
  ['StringIO', 'io'],
  ['cStringIO', 'io'],
  ['cPickle', 'pickle'],
  ['__builtin__', 'builtins'],
]);
const MOVED_FROM_URLLIB = /^(?:(?:un)?quote(?:_plus)?|urlencode)$/;
const ASKS_FOR_VERSION = naming(/^PY[23]$|version_info/);

export const python2: Rule = {
  code: 'python2',
  level: 'warning',
  summary: 'A built-in, a method or a module that Python 3 no longer has.',
  offsets: 'tree',
  *check(context) {
    const { template } = context;
    const { tree, names } = template;
    yield* oldImports(context);
    yield* oldMembersOfUrllib(context);
    for (const [name, modern] of PYTHON_2_BUILTINS) {
      const uses = context.freeNames
        .get(name)
        ?.filter(
          (use) =>
            (name === 'basestring' || template.callOn(use) !== undefined) &&
            !isGuarded(tree, use, ASKS_FOR_VERSION),
        );
      if (!uses?.length || context.resolver.free(name).kind !== 'context') continue;
      if (hasUnseenImports(context) || isProvided(context, name)) continue;
      const message = `Python 3 has no "${name}". Use "${modern}".`;
      const isBuiltIn = context.resolver.free(modern).kind === 'python-builtin';
      // `long` is an ordinary word, which a view that we do not see may well pass.
      const safe = name !== 'long' && !isProvided(context, modern);
      for (const use of uses) {
        const isHidden = !isBuiltIn || lookUp(names, use.scope, modern) !== undefined;
        yield { span: use, message, fixes: isHidden ? [] : [changeTo(modern, use, safe)] };
      }
    }
    const defined = once(() => new Set(names.bindings.map(({ name }) => name.text)));
    for (const member of context.members.filter(
      ({ text }) => METHODS.has(text) || text === 'has_key',
    )) {
      const { text } = member;
      const modern = METHODS.get(text);
      // With an argument it is a helper, such as six.iteritems(d).
      const call = template.callOn(member);
      const isOld = modern ? call?.arguments.length === 0 : call !== undefined;
      if (!isOld || isProbed(tree, text) || isGuarded(tree, member, ASKS_FOR_VERSION)) continue;
      if (defined().has(text) || context.resolver.resolve(member).length > 0) continue;
      const advice = modern ? `Use ${modern}().` : 'Write "key in mapping".';
      const message = `Dictionaries have no ${text}() in Python 3. ${advice}`;
      // Any other object may have a method of this name, and none of the new one.
      const safe = isDictionary(context, member.object.node, member.scope);
      yield { span: member, message, fixes: modern ? [changeTo(modern, member, safe)] : [] };
    }
  },
};

function isDictionary(context: RuleContext, node: PythonNode, scope: Scope): boolean {
  const { names } = context.template;
  if (node.kind !== 'name') return makesDictionary(context, node, scope);
  const binding = lookUp(names, scope, node.text);
  if (!binding) return node.text === 'pageargs' && scope === names.body;
  if (binding.scope !== scope || binding.writes.length > 1) return false;
  const value = soleValueOf(binding);
  return value
    ? makesDictionary(context, value, scope)
    : binding.parameter?.node.category === 'keywords';
}

function makesDictionary(
  { template, resolver }: RuleContext,
  node: PythonNode,
  scope: Scope,
): boolean {
  if (node.kind === 'comprehension') return node.results.length === 2;
  if (node.kind !== 'call') return node.kind === 'dictionary';
  if (node.callee.kind !== 'name' || node.callee.text !== 'dict') return false;
  return !lookUp(template.names, scope, 'dict') && resolver.free('dict').kind === 'python-builtin';
}

function oldImports({ workspace, template }: RuleContext): RuleDiagnostic[] {
  return template.names.bindings.flatMap(({ origin, name }) => {
    if (!origin) return [];
    const { module, member = '' } = origin;
    const hasMoved = module === 'urllib' && MOVED_FROM_URLLIB.test(member);
    const modern = hasMoved ? 'urllib.parse' : MODULES.get(module);
    if (!modern || isGuarded(template.tree, name, ASKS_FOR_VERSION)) return [];
    if (workspace.project.resolveModule(template.path, module)) return [];
    const old = hasMoved ? `urllib.${member}` : `module "${module}"`;
    return { span: name, message: `Python 3 has no ${old}. Import from ${modern}.` };
  });
}

function oldMembersOfUrllib({ workspace, template, members }: RuleContext): RuleDiagnostic[] {
  const { names, tree, path } = template;
  return members.flatMap((member) => {
    const { node } = member.object;
    if (node.kind !== 'name' || node.text !== 'urllib' || !MOVED_FROM_URLLIB.test(member.text))
      return [];
    const binding = lookUp(names, member.scope, 'urllib');
    // `import urllib.parse as urllib` is how old code is often kept alive.
    const isStandard = binding?.origin?.module === 'urllib' && binding.writes.length === 1;
    if (!isStandard || binding.origin.member || workspace.project.resolveModule(path, 'urllib'))
      return [];
    if (isProbed(tree, member.text) || isGuarded(tree, member, ASKS_FOR_VERSION)) return [];
    return {
      span: member,
      message: `Python 3 has no urllib.${member.text}. Import it from urllib.parse.`,
    };
  });
}
