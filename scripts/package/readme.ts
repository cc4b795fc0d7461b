/** Adapts the README to the extension's page in the marketplace. */
const RELATIVE = String.raw`(?![a-z]+:|#)`;
const IMAGE = String.raw`!\[[^\]]*\]\(${RELATIVE}[^)]*\)\n*|<img[^>]*src="${RELATIVE}[^>]*>\n*`;
const LINK = String.raw`\[(?<text>[^[\]]*)\]\(${RELATIVE}[^)]*\)`;
const CODE = '(?<code>(?<ticks>`+)[^]*?\\k<ticks>)';

/**
 * The marketplace resolves relative links against the `repository` of package.json. Where there is
 * none they would lead nowhere, so links become their text and images are left out.
 */
export function withoutRelativeLinks(markdown: string): string {
  return markdown.replace(new RegExp([CODE, IMAGE, LINK].join('|'), 'g'), '$<code>$<text>');
}
