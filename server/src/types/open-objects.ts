/**
 * Declares the objects that anything may add attributes to, such as a request. Each gets a subclass
 * with a property for every added attribute that the template mentions.
 */
import type { AddedAttribute, OpenObject } from '../project/python-side';
import { isDottedName } from '../util/python-names';
import type { ValueSource } from './messages';

export interface OpenObjectDeclaration {
  readonly text: string;
  /** The names that the text reads, each with the sources of its value. */
  readonly variables: [name: string, sources: ValueSource[]][];
}

/** Each value may need another file to be read, and an attribute can be assigned in dozens. */
const MAX_VALUES = 8;

export function declareOpenObject(
  name: string,
  { className, attributes }: OpenObject,
  isMentioned: (name: string) => boolean,
): OpenObjectDeclaration {
  const holder = `_mako_${name}`;
  const [, module, base] = /^(.+)\.(.+)$/.exec(isDottedName(className) ? className : '') ?? [];
  const shownName = base ?? 'Attributes';
  const named = attributes().filter((each) => /^[^.]+$/.test(each.name) && isDottedName(each.name));
  const used = named.filter((each) => isMentioned(each.name));
  // These need no type. They are declared so that a misspelling of one can be reported.
  const others = named.filter((each) => !isMentioned(each.name));
  const lines = [
    'import _mako_plim',
    ...(base ? [`from ${module} import ${base} as ${holder}_base`] : []),
    // The outer class keeps the name that hover shows out of the template's scope.
    `class ${holder}:`,
    `  class ${shownName}(${base ? `${holder}_base, ` : ''}_mako_plim.OpenObject):`,
    '    pass',
    ...others.map((each) => `    ${each.name}: object`),
    ...used.flatMap((attribute, index) => [
      '    @_mako_plim.attribute',
      `    def ${attribute.name}(self): return ${read(attribute, `${holder}_${index}`)}`,
    ]),
    `${name}: ${holder}.${shownName}`,
  ];
  return {
    text: lines.join('\n'),
    variables: used.map((attribute, index) => [`${holder}_${index}`, sourcesOf(attribute)]),
  };
}

function read({ kind }: AddedAttribute, value: string): string {
  if (kind === 'method') return `_mako_plim.bound(${value})`;
  return kind === 'property' ? `${value}(self)` : value;
}

function sourcesOf({ values }: AddedAttribute): ValueSource[] {
  const known = values.slice(0, MAX_VALUES).map((at): ValueSource => ({ kind: 'python', ...at }));
  return values.length > MAX_VALUES ? [...known, { kind: 'unknown' }] : known;
}
