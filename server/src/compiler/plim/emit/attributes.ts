import type { Excerpt, ExcerptBuilder } from '../excerpt';
import type { FlagAttribute, PlimAttribute, TagHead, ValueAttribute } from '../tree';

type Parts = (Excerpt | string)[];

/** Writes each attribute after a space. The id and the merged classes come last. */
export function emitAttributes(out: ExcerptBuilder, { attributes, id, classes }: TagHead): void {
  const classList = classes.map((name) => ({ origin: name.span, parts: [name] as Parts }));
  for (const attribute of attributes) {
    if (isClass(attribute)) classList.push({ origin: attribute, parts: valueOf(attribute) });
    else out.add(attribute, ' ', ...partsOf(attribute));
  }
  if (id?.text) out.add(id, ' id="', id, '"');
  classList.forEach(({ origin, parts }, index) => {
    out.add(origin, index === 0 ? ' class="' : ' ', ...parts);
    if (index === classList.length - 1) out.add(origin, '"');
  });
}

function isClass(attribute: PlimAttribute): attribute is ValueAttribute | FlagAttribute {
  return (
    attribute.kind !== 'spread' &&
    attribute.kind !== 'conditional' &&
    attribute.name.text === 'class'
  );
}

function partsOf(attribute: PlimAttribute): Parts {
  switch (attribute.kind) {
    case 'spread':
      return [
        '\n%for __plim_key__, __plim_value__ in ',
        attribute.value,
        '.items():\n${__plim_key__}="${__plim_value__}"\n%endfor\n',
      ];
    case 'conditional': {
      const { name, value } = attribute;
      return ['${(', value, ") and '", name, '="', name, `"' or ''|n}`];
    }
    default:
      return [attribute.name, '="', ...valueOf(attribute), '"'];
  }
}

function valueOf(attribute: ValueAttribute | FlagAttribute): Parts {
  if (attribute.kind === 'flag') return [attribute.name];
  return attribute.kind === 'literal' ? [attribute.value] : ['${', attribute.value, '}'];
}
