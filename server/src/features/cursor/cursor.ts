import type { MarkupKind } from 'vscode-languageserver';
import type { Resolver } from '../../analysis/resolver';
import type { Template } from '../../analysis/template';
import { span, type Identifier } from '../../util/span';

/** A question about one place in a template. */
export interface Cursor {
  readonly resolver: Resolver;
  readonly template: Template;
  /** In the template's file. */
  readonly offset: number;
  /** The template prints HTML, and not Python, CSS or the like. */
  readonly printsHtml: boolean;
  /** What the client reads. Our own texts are formatted later; the language services ask first. */
  readonly format: MarkupKind;
}

const NAME_CHARACTER = /[\p{L}\p{N}_]/u;

/** No word or line prefix that matters is longer, and so one huge line costs no more than that. */
const REACH = 500;

/** The run of such characters around an offset. It may be empty. */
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
  const near = text.slice(Math.max(0, offset - REACH), offset);
  return near.slice(Math.max(near.lastIndexOf('\n'), near.lastIndexOf('\r')) + 1);
}

export function lineAfter(text: string, offset: number): string {
  return text.slice(offset, offset + REACH).split(/[\r\n]/, 1)[0] ?? '';
}
