/** Adds positions to the span map for a cursor that stands after white space which Plim trims. */
import { span } from '../../../util/span';
import { SpanMap, type MappedText, type Segment } from '../../span-map';
import type { Excerpt } from '../excerpt';
import type { ParsedSection } from '../parse/parse';
import type { PlimAttribute, PlimNode } from '../tree';
import { walk } from '../walk';

const TRIMMED_SPACE = /[ \t]+(?=[\r\n"')}]|$)/y;

/**
 * Plim trims the space in `-for item in █`, which would leave the cursor with no place in the Mako
 * text. This gives it one: an empty copy, just after the Python that the user typed last.
 */
export function withTypingPlaces(
  source: string,
  section: ParsedSection,
  mako: MappedText,
): MappedText {
  if (!/[ \t](?:[\r\n"')}]|$)/.test(source.slice(section.start, section.end))) return mako;
  const placeAfter = new Map<number, number>();
  walk(section, (node) => {
    for (const code of openEndedCode(node, source)) {
      if (!code) continue;
      TRIMMED_SPACE.lastIndex = code.end;
      if (TRIMMED_SPACE.test(source)) placeAfter.set(code.end, TRIMMED_SPACE.lastIndex);
    }
  });
  if (placeAfter.size === 0) return mako;

  const segments: Segment[] = [];
  for (const segment of mako.map.segments) {
    segments.push(segment);
    const place = segment.verbatim ? placeAfter.get(segment.source.end) : undefined;
    if (place === undefined) continue;
    const { end } = segment.generated;
    segments.push({ source: span(place, place), generated: span(end, end), verbatim: true });
  }
  return { text: mako.text, map: new SpanMap(segments) };
}

/** The pieces of a node that more Python may follow, after a space. */
function openEndedCode(node: PlimNode, source: string): (Excerpt | undefined)[] {
  switch (node.kind) {
    case 'output':
      return [node.expression];
    case 'clause':
      return [node.condition];
    case 'python':
      return [node.inline, node.body];
    case 'element':
    case 'raw-text-element':
    case 'directive': {
      const { attributes, content } = node.head;
      const values = attributes.map((attribute) => enclosedValue(attribute, source));
      const isDef = node.kind === 'directive' && node.directive === 'def';
      const signature = isDef && content?.kind === 'text' ? content.parts.at(-1) : undefined;
      return signature && !('kind' in signature) ? [...values, signature] : values;
    }
    default:
      return [];
  }
}

/** A space ends a value, unless it is inside quotes or brackets, closed or not. */
function enclosedValue(attribute: PlimAttribute, source: string): Excerpt | undefined {
  if (attribute.kind === 'flag') return undefined;
  const { value } = attribute;
  const isUnclosed = value.text.at(-1) !== source[value.end - 1];
  return isUnclosed || value.end < attribute.end ? value : undefined;
}
