/** Colour swatches and the colour picker, for the CSS in a template. */
import type { Color, ColorInformation, ColorPresentation, Range } from 'vscode-languageserver';
import { styleRegionsOf } from '../analysis/markup/styles';
import type { Template } from '../analysis/template';
import { parseStyles, styleService } from './markup/services';

/** The colours in the template's style sheets and `style` attributes. */
export function findColors(template: Template): ColorInformation[] {
  return styleRegionsOf(template).flatMap((region) => {
    const { document, sheet } = parseStyles(template, region);
    // The picker would overwrite Mako that stands inside `rgb(…)`.
    const isAsWritten = ({ range }: ColorInformation): boolean => {
      const { start, end } = template.lines.spanOf(range);
      return region.text.startsWith(template.text.slice(start, end), start - region.start);
    };
    return styleService(region.language).findDocumentColors(document, sheet).filter(isAsWritten);
  });
}

/** The ways to write a colour, each as an edit of `range`. */
export function presentColor(template: Template, color: Color, range: Range): ColorPresentation[] {
  const { document, sheet } = parseStyles(template, {
    start: 0,
    end: 0,
    text: '',
    language: 'css',
  });
  return styleService('css').getColorPresentations(document, sheet, color, range);
}
