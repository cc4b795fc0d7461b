/** HTML's element names and boolean attributes, with which lint rules tell Plim tags from prose. */

import { words } from '../../util/words';

/** Includes obsolete elements, the SVG elements common in icons, and Plim's own `handlebars`. */
export const HTML_TAGS = words(`
  a abbr acronym address applet area article aside audio b base basefont bdi bdo big blink
  blockquote body br button canvas caption center cite code col colgroup data datalist dd del
  details dfn dialog dir div dl dt em embed fieldset figcaption figure font footer form frame
  frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input ins kbd keygen label
  legend li link main map mark marquee math menu menuitem meta meter nav nobr noembed noframes
  noscript object ol optgroup option output p param picture pre progress q rb rp rt rtc ruby s samp
  script search section select selectedcontent slot small source span strike strong style sub
  summary sup svg table tbody td template textarea tfoot th thead time title tr track tt u ul var
  video wbr xmp circle defs ellipse g line path polygon polyline rect symbol text tspan use
  handlebars
`);

const ON_ANY_TAG = words('hidden inert itemscope autofocus contenteditable popover');
const MEDIA = 'autoplay controls loop muted playsinline';
const ON_TAG = new Map(
  Object.entries({
    a: 'download',
    audio: MEDIA,
    button: 'disabled formnovalidate',
    details: 'open',
    dialog: 'open',
    fieldset: 'disabled',
    form: 'novalidate',
    iframe: 'allowfullscreen sandbox',
    img: 'ismap',
    input: 'checked disabled formnovalidate multiple readonly required',
    link: 'crossorigin disabled',
    ol: 'reversed',
    optgroup: 'disabled',
    option: 'disabled selected',
    script: 'async crossorigin defer nomodule',
    select: 'disabled multiple required',
    textarea: 'disabled readonly required',
    track: 'default',
    video: MEDIA,
  }).map(([tag, list]) => [tag, words(list)]),
);

export function isBooleanAttribute(tag: string, name: string): boolean {
  return ON_ANY_TAG.has(name) || (ON_TAG.get(tag)?.has(name) ?? false);
}
