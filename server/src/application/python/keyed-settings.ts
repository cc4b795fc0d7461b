import { addedEntries, argumentEntries, entriesOf, type DictEntry } from './collections';
import { beside, type PythonFile } from './file';
import { calledName } from './names';

export interface KeyedSetting extends DictEntry {
  readonly name: string;
  /** From `setdefault`, so that any other source wins. */
  readonly isDefault: boolean;
}

/**
 * Every place where a file gives a value to a name that matches: an item of a dictionary, a
 * keyword argument, or a constant.
 */
export function keyedSettings(file: PythonFile, names: RegExp): KeyedSetting[] {
  const calls = file.calls.filter(({ node }) => names.test(file.written(node)));
  const isDefault = (call: (typeof calls)[number]) => calledName(call) === 'setdefault';
  const constants = file.assignments.flatMap((site) =>
    site.node.targets.flatMap((target): [string, DictEntry][] =>
      target.kind === 'name' && site.node.value
        ? [[target.text, { key: file.locate(target), value: beside(site, site.node.value) }]]
        : [],
    ),
  );
  const definite = [
    ...constants,
    ...file.dictionaries
      .filter(({ node }) => names.test(file.written(node)))
      .flatMap((site) => [...entriesOf(site)]),
    ...file.assignments.flatMap(addedEntries),
    ...calls.flatMap((call) =>
      argumentEntries(
        call,
        call.node.arguments.filter(({ keyword }) => keyword),
      ),
    ),
  ];
  const defaults = calls.filter(isDefault).flatMap(addedEntries);
  return [
    ...definite.map(([name, entry]) => ({ name, ...entry, isDefault: false })),
    ...defaults.map(([name, entry]) => ({ name, ...entry, isDefault: true })),
  ].filter(({ name }) => names.test(name));
}
