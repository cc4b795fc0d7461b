/** The lines at the top of a function that give a value to each name it reads. */
import { attributeOf, type Tag } from '../mako/tree';
import type { Identifier } from '../../util/span';
import { call, quote } from './python-writer';
import { declaredParameters, forwardedArguments } from './signature';
import type { EmitContext } from './unit';

/** Gathers what the template's `<%namespace import>` tags bring. Inner functions share it. */
export function writeImports({ unit: { out, outline }, seesImports }: EmitContext): void {
  if (!seesImports) return;
  out.line('__imported = {}');
  for (const [name, tag] of outline.namespaces) {
    const list = attributeOf(tag, 'import')?.value.text.split(/\s*,\s*/);
    if (!list) continue;
    const members = call('__mako.import_from', 'context', quote(name), ...list.map(quote));
    out.line(['__imported |= ', members], tag.opening);
  }
}

/** With `passesVariables`, the top-level defs called from here see the variables of the body. */
export function writeFetches(
  at: EmitContext,
  reads: Iterable<Identifier>,
  passesVariables: boolean,
): void {
  const { unit, scope } = at;
  const lacking = [...reads].filter(({ text }) => scope.lacks(text) && !scope.nestedDefs.has(text));
  const defs: [string, Tag][] = [];
  for (const name of lacking) {
    const def = at.exports.get(name.text);
    if (name.text === 'loop' && unit.enableLoop) unit.out.line('loop = __loops = __mako.loops()');
    // So it is in a namespace's own defs, where Mako's line for fetching a name defeats itself.
    else if (name.text === 'UNDEFINED') unit.out.line('UNDEFINED = UNDEFINED', name);
    else if (def) defs.push([name.text, def]);
    else writeFetch(at, name);
  }
  // These come last, since their defaults may read the variables.
  for (const [name, def] of defs) {
    const context = passesVariables ? 'context._locals(__shared)' : 'context';
    unit.out.suite(['def ', call(name, ...declaredParameters(def))], def.opening, () => {
      unit.out.line(['return ', call(`render_${name}`, context, ...forwardedArguments(def))]);
    });
  }
}

function writeFetch({ unit, seesImports }: EmitContext, name: Identifier): void {
  const value = unit.outline.namespaces.has(name.text)
    ? call('__mako.namespace', 'context', quote(name.text))
    : call('__mako.variable', 'context', quote(name.text), ...(seesImports ? ['__imported'] : []));
  unit.out.line([name.text, ' = ', value], name);
}
