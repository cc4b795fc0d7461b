const RELATIVE = String.raw`(?![a-z]+:|#)`;
const IMAGE = new RegExp(
  String.raw`!\[[^\]]*\]\(${RELATIVE}[^)]*\)\n*|<img[^>]*src="${RELATIVE}[^>]*>\n*`,
  'g',
);
const LINK = new RegExp(String.raw`\[([^[\]]*)\]\(${RELATIVE}[^)]*\)`, 'g');

/**
 * The marketplace resolves relative links against the `repository` of package.json. Where there is
 * none they would lead nowhere, so links become their text and images are left out.
 */
export function withoutRelativeLinks(markdown: string): string {
  return markdown.replace(IMAGE, '').replace(LINK, '$1');
}
