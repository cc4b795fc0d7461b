import { span, type Span } from '../../util/span';

export interface IniEntry {
  readonly key: string;
  /** With the lines that continue it. */
  readonly value: string;
  readonly span: Span;
}

/** The entries of all sections, read as Python's `configparser` reads them. */
export function readIni(text: string): IniEntry[] {
  const entries: { key: string; value: string; span: Span }[] = [];
  let indentOfEntry = Infinity;
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const content = line.trim();
    const indent = line.search(/\S/);
    const last = entries.at(-1);
    if (content === '' || /^[#;]/.test(content)) continue;
    if (last && indent > indentOfEntry) {
      last.value = `${last.value}\n${content}`.trimStart();
      continue;
    }
    const separator = content.startsWith('[') ? -1 : content.search(/[=:]/);
    indentOfEntry = separator < 0 ? Infinity : indent;
    if (separator < 0) continue;
    const key = content.slice(0, separator).trimEnd();
    const where = span(index + indent, index + indent + key.length);
    entries.push({ key, value: content.slice(separator + 1).trim(), span: where });
  }
  return entries;
}
