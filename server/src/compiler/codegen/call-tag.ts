/** `<%call>` and `<%ns:def>`, whose content becomes the functions of `caller`. */
import { argumentsOf, functionsOffered, pythonOf } from '../mako/tags';
import { declaredName, type Tag } from '../mako/tree';
import { declaredParameters, valueOf } from './attributes';
import { chained } from './filters';
import {
  functionName,
  innerFunctionsPassVariables,
  writeFetches,
  writeLocalFunction,
  writeNestedDefs,
} from './functions';
import { call, excerpt, joined, textOf, type Python } from './python-writer';
import { writeNodes } from './statements';
import { filtered, type EmitContext } from './unit';

export function writeCallTag(at: EmitContext, tag: Tag): void {
  const { unit } = at;
  const { out, dialect } = unit;
  const expression = expressionOf(tag);
  const filters = chained(unit.defaultFilters, unit.pageFilters);
  const value = filtered(unit, dialect.callWithContent(expression), filters);
  out.suite('def __content(caller)', tag.opening, () => writeContent(at, tag));
  dialect.guard(tag.opening, { prints: textOf(expression) }, () => {
    out.suite('with __mako.calling(context, __content(__caller))', tag.opening, () => {
      out.line(dialect.printValue(value, tag.opening), tag.opening);
    });
  });
}

function writeContent(at: EmitContext, tag: Tag): void {
  const { unit } = at;
  const shared = at.scope.content(tag);
  const body = { ...at, scope: shared.inner(tag) };
  const members: Python[] = ['body'];
  for (const member of functionsOffered(tag)) {
    const name = declaredName(member)?.text;
    if (!name && member.parent !== tag) continue;
    writeLocalFunction(body, member, shared);
    if (!name) continue;
    members.push(textOf(functionName(unit, member)));
    body.scope.nestedDefs.delete(name);
  }
  // The body's `caller` is that of the def around it, while the defs have their own.
  body.scope.bound.add('caller');
  unit.out.suite(['def ', call('body', ...declaredParameters(tag))], tag.opening, () => {
    writeFetches(body, body.scope.reads.values(), innerFunctionsPassVariables(at));
    writeNestedDefs(body);
    unit.out.line(unit.dialect.openOutput);
    writeNodes(body, tag.children);
    unit.out.line('return ""');
  });
  unit.out.line(['return [', joined(members), ']']);
}

function expressionOf(tag: Tag): Python {
  if (tag.type === 'call') return pythonOf(tag, 'expr') ?? '';
  const { name } = tag;
  const colon = name.text.indexOf(':');
  const namespace = excerpt(name, { start: 0, end: colon });
  const def = excerpt(name, { start: colon + 1, end: name.text.length });
  const args = argumentsOf(tag).map((attribute) => [attribute.name, '=', valueOf(attribute)]);
  return call([namespace, '.', def], ...args);
}
