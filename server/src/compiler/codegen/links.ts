/** Writes the functions through which the runtime learns of a template's namespaces and parent. */
import { attributeOf, declaredName, type Tag } from '../mako/tree';
import { functionsOffered } from './call-tag';
import { writeLocalFunction } from './functions';
import { call, quote, type Python } from './python-writer';
import { FunctionScope } from './scope';
import { referenceOf } from './statements';
import { isSwitchedOn } from './tags';
import type { Unit } from './unit';

export function writeNamespaces(unit: Unit): void {
  const { out, outline } = unit;
  if (outline.namespaces.size === 0) return;
  out.section();
  out.suite('def __declare_namespaces(context)', undefined, () => {
    let seesImports = false;
    for (const [name, tag] of outline.namespaces) {
      seesImports ||= attributeOf(tag, 'import') !== undefined;
      const module = attributeOf(tag, 'module')?.value.text;
      const args: Python[] = ['context', quote(name)];
      if (attributeOf(tag, 'file')) args.push(['file=', referenceOf(unit, tag)]);
      if (module !== undefined) args.push(`module=${quote(module)}`);
      if (isSwitchedOn(tag, 'inheritable')) args.push('inheritable=True');
      if (functionsOffered(tag).length > 0) {
        out.suite('def __defs()', tag.opening, () => writeInlineDefs(unit, tag, seesImports));
        args.push('defs=__defs()');
      }
      out.line(call('__mako.declare_namespace', ...args), tag.opening);
    }
  });
}

export function writeParent(unit: Unit): void {
  const { out, outline } = unit;
  const { inherit } = outline;
  if (!inherit) return;
  out.section();
  out.suite('def __find_parent(context, template)', inherit.opening, () => {
    out.line(['return ', call('__mako.parent', referenceOf(unit, inherit))], inherit.opening);
  });
}

/** These see each other, but neither the template's other defs nor its module-level names. */
function writeInlineDefs(unit: Unit, tag: Tag, seesImports: boolean): void {
  const scope = new FunctionScope().scan(tag.children);
  const defs = functionsOffered(tag);
  const at = { unit, scope, exports: new Map<string, Tag>(), inBody: false, seesImports };
  for (const def of defs) writeLocalFunction(at, def, scope.innerThatFetches());
  unit.out.line(`return [${defs.map((def) => declaredName(def)?.text).join(', ')}]`);
}
