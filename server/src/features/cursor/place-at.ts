/** Says what kind of thing the cursor is in, for a template in either language. */
import type { Template } from '../../analysis/template';
import { makoPlaceAt } from './mako-place';
import type { Place } from './place';
import { plimPlaceAt } from './plim-place';

export function placeAt(template: Template, offset: number): Place {
  const { plim } = template;
  return plim ? plimPlaceAt(template, plim.tree, offset) : makoPlaceAt(template, offset);
}
