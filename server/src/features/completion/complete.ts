/** The entry to completion: finds what the cursor is in, and asks the module for that. */
import type { Cursor } from '../cursor/cursor';
import type { Place } from '../cursor/place';
import { placeAt } from '../cursor/place-at';
import { completeMarkup } from '../markup/complete';
import { completeAttributeName, completeAttributeValue } from './attributes';
import { completeControlKeyword, completeDoctype, completePlimKeyword } from './keywords';
import { completePython } from './python';
import type { Suggestions } from './suggestion';
import { completeClosingTag, completeTagName } from './tags';
import { completeWord } from './words';

/** The characters that open the list at each kind of place. Anywhere else they are just typed. */
const TRIGGERS: Record<Place['kind'], string> = {
  python: '.{|, "\'/',
  'tag-name': '%: ',
  'closing-tag': '%',
  'attribute-name': ' ',
  'attribute-value': '"\'/:., ',
  'control-keyword': '% ',
  'plim-keyword': '- ',
  doctype: ' ',
  'element-name': '',
  'element-attribute': '(',
  'element-value': '"\'',
  'plim-style': ':-/',
  'plim-script': '',
  // The characters from `!` on start or continue an Emmet abbreviation.
  markup: '</"\':-&!.*]}0123456789',
  nowhere: '',
};

export const TRIGGER_CHARACTERS = [...new Set(Object.values(TRIGGERS).join(''))];

/** `trigger` is the character whose typing made the client ask, if one did. */
export function complete(cursor: Cursor, trigger?: string): Suggestions | undefined {
  const place = placeAt(cursor.template, cursor.offset);
  if (trigger !== undefined && !TRIGGERS[place.kind].includes(trigger)) return undefined;
  switch (place.kind) {
    case 'python':
      return completePython(cursor, place, trigger);
    case 'tag-name':
      return completeTagName(cursor, place);
    case 'closing-tag':
      return completeClosingTag(cursor, place.word);
    case 'attribute-name':
      return completeAttributeName(cursor, place);
    case 'attribute-value':
      return completeAttributeValue(cursor, place);
    case 'control-keyword':
      return completeControlKeyword(cursor, place.word);
    case 'plim-keyword':
      return completePlimKeyword(cursor, place.word, place.path);
    case 'doctype':
      return completeDoctype(place.word);
    case 'plim-script':
      return completeWord(cursor);
    default:
      return cursor.printsHtml ? completeMarkup(cursor, place) : undefined;
  }
}
