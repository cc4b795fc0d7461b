import { detached } from '../../util/text-change';

/** An extension and the quote that closes a string literal. */
const FILE_NAME = /\.[A-Za-z]\w{0,15}["']/g;
/** A name without an extension, which the project's own helper adds: `render_page('home')`. */
const STEM = /render\w*\(\s*["'](?:[\w/-]*\/)?([\w-]+)["']/g;
const BEFORE_NAME = `"'/:\n`;
const LONGEST_STEM = 100;

/** The names of files, without their folders, that the strings in some Python end in. */
export function fileNamesIn(text: string): string[] {
  const names = new Set<string>();
  for (FILE_NAME.lastIndex = 0; FILE_NAME.test(text);) {
    const end = FILE_NAME.lastIndex - 1;
    const dot = text.lastIndexOf('.', end);
    let start = dot;
    while (start > Math.max(0, dot - LONGEST_STEM) && !BEFORE_NAME.includes(text.charAt(start - 1)))
      start--;
    // `page#row.mako` names a def of `page.mako`.
    names.add(text.slice(start, end).replace(/#.*(?=\.)/, ''));
  }
  for (const [, stem = ''] of text.matchAll(STEM)) names.add(stem);
  return Array.from(names, detached);
}
