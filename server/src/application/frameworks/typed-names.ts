/** Builds the names that frameworks give to templates, with what the type checker needs to know. */
import type { AddedAttribute, InjectedName, OpenObject } from '../../project/python-side';
import { groupBy } from '../../util/lists';
import { once } from '../../util/memo';
import { isDottedName } from '../../util/python-names';
import type { DictEntry } from '../python/collections';
import { inScopeOf, type PythonFile, type ScopedNode } from '../python/file';

/** The names that dictionaries give. A key that is set in several places has all those values. */
export function namesFromEntries(
  entries: readonly [string, DictEntry][],
  description: string,
): InjectedName[] {
  return [...groupBy(entries, ([name]) => name)].map(([name, own]) => ({
    name,
    description,
    location: own[0]?.[1].key,
    values: own.map(([, { value }]) => value.scope.file.locate(value.node)),
  }));
}

/** Declares `name` as the module, function or object that a dotted name stands for. */
export function importedAs(name: string, dottedName: string): string | undefined {
  if (!isDottedName(name) || !isDottedName(dottedName)) return undefined;
  const dot = dottedName.lastIndexOf('.');
  return dot < 0
    ? `import ${dottedName} as ${name}`
    : `from ${dottedName.slice(0, dot)} import ${dottedName.slice(dot + 1)} as ${name}`;
}

/** Declares `name` as an instance of any of these classes. */
export function instanceOf(name: string, classes: readonly string[]): string | undefined {
  const aliases = classes.map((_, index) => `_mako_${name}_class_${index}`);
  const imports = aliases.map((alias, index) => importedAs(alias, classes[index] ?? ''));
  if (imports.length === 0 || imports.includes(undefined)) return undefined;
  return [...imports, `${name}: ${aliases.join(' | ')}`].join('\n');
}

/** The dotted name of a class or function. It is empty for one that cannot be imported. */
export function importPathOf({ node, scope: { file, parent } }: ScopedNode): string {
  if (parent || (node.kind !== 'class' && node.kind !== 'function')) return '';
  return `${file.importer.nameOf(file.path)}.${node.name.text}`;
}

/** An instance of a class, or of none, to which the project adds the attributes that `find` gives. */
export function openObject(className = '', find = (): AddedAttribute[] => []): OpenObject {
  const attributes = once(() =>
    [...groupBy(find(), ({ name }) => name).values()].flatMap((same) =>
      same.slice(0, 1).map((first) => ({
        ...first,
        values: same.flatMap(({ kind, values }) => (kind === first.kind ? values : [])),
      })),
    ),
  );
  return { className, attributes };
}

/** The attributes that a file sets with `owner.name = value`. */
export function assignedAttributes(
  file: PythonFile,
  isOwner: (object: ScopedNode) => boolean,
): AddedAttribute[] {
  return file.assignments.flatMap((site) => {
    const { targets, value, operator } = site.node;
    if (!value || !['=', 'as'].includes(operator)) return [];
    return targets
      .flatMap((target) => ('items' in target ? target.items : target))
      .flatMap((target): AddedAttribute[] => {
        if (target.kind !== 'attribute' || !isOwner(inScopeOf(site, target.object))) return [];
        // What is unpacked, or entered by `with`, is not the value. The target stands in for it.
        const given = operator === '=' && targets.includes(target) ? value : target;
        const { member } = target;
        return [
          {
            name: member.text,
            ...file.locate(member),
            kind: 'value',
            values: [file.locate(given)],
          },
        ];
      });
  });
}
