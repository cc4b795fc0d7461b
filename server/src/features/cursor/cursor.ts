/** The cursor that features are asked about, and the words and line around it. */
import type { MarkupKind } from 'vscode-languageserver';
import type { Resolver } from '../../analysis/resolver';
import type { Template } from '../../analysis/template';
import { span, type Identifier } from '../../util/span';

/** A position in a template, with all that a feature needs to answer a request about it. */
export interface Cursor {
  readonly resolver: Resolver;
  readonly template: Template;
  /** In the template's file. */
  readonly offset: number;
  /** The template prints HTML, and not Python, CSS or the like. */
  readonly printsHtml: boolean;
  /** The documentation format that the client supports, which the HTML and CSS services need to know. */
  readonly format: MarkupKind;
}

const NAME_CHARACTER = /[\p{L}\p{N}_]/u;

/** How many characters of a line are read on each side of an offset, so that a huge line stays fast. */
const MAX_LINE_PART = 500;

/** The word around an offset, made of characters that match `character`. It may be empty. */
export function wordAt(text: string, offset: number, character = NAME_CHARACTER): Identifier {
  const lengthOfRun = (characters: string[]): number => {
    const end = characters.findIndex((each) => !character.test(each));
    return (end < 0 ? characters : characters.slice(0, end)).join('').length;
  };
  const start = offset - lengthOfRun(Array.from(lineBefore(text, offset)).reverse());
  const end = offset + lengthOfRun(Array.from(lineAfter(text, offset)));
  return { ...span(start, end), text: text.slice(start, end) };
}

export function lineBefore(text: string, offset: number): string {
  const near = text.slice(Math.max(0, offset - MAX_LINE_PART), offset);
  return near.slice(Math.max(near.lastIndexOf('\n'), near.lastIndexOf('\r')) + 1);
}

export function lineAfter(text: string, offset: number): string {
  return text.slice(offset, offset + MAX_LINE_PART).split(/[\r\n]/, 1)[0] ?? '';
}
