import type { Identifier } from '../../../util/span';
import type { ImportedName, PythonNode } from '../ast';
import type { Reader } from './reader';

/** From just after `import`. */
export function importOf(reader: Reader, from: number): PythonNode {
  const names = [aliased(reader, moduleName(reader))];
  while (reader.take(',')) names.push(aliased(reader, moduleName(reader)));
  const { start, end } = reader.since(from);
  return { kind: 'import', start, end, names };
}

/** From just after `from`. */
export function importFrom(reader: Reader, from: number): PythonNode {
  const moduleStart = reader.start;
  let text = '';
  while (reader.take('.')) text += '.';
  if (!text || !reader.is('import')) text += moduleName(reader).text;
  const module = { ...reader.since(moduleStart), text };
  reader.expect('import');
  const names = importedNames(reader);
  const { start, end } = reader.since(from);
  return { kind: 'import', start, end, from: module, names };
}

function importedNames(reader: Reader): ImportedName[] {
  const from = reader.start;
  if (reader.take('*')) return [{ name: { text: '*', ...reader.since(from) } }];
  const isEnclosed = reader.take('(');
  const names = [aliased(reader, reader.identifier())];
  while (reader.take(',') && !(isEnclosed && reader.is(')'))) {
    names.push(aliased(reader, reader.identifier()));
  }
  if (isEnclosed) reader.expect(')');
  return names;
}

function moduleName(reader: Reader): Identifier {
  const from = reader.start;
  let { text } = reader.identifier();
  while (reader.take('.')) text += `.${reader.identifier().text}`;
  const { start, end } = reader.since(from);
  return { start, end, text };
}

function aliased(reader: Reader, name: Identifier): ImportedName {
  return { name, alias: reader.take('as') ? reader.identifier() : undefined };
}
