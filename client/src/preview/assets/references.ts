/** A place in a page or a stylesheet that names another file. */
export interface Reference {
  start: number;
  end: number;
  urls: string[];
  /** The text to put in its place, given what each of `urls` has become. */
  write(urls: string[]): string;
}

/** Replaces each URL. The references are in order and do not overlap. */
export function rewrite(text: string, references: Reference[], replacements: string[][]): string {
  let result = '';
  let copied = 0;
  references.forEach((reference, index) => {
    const urls = replacements[index] ?? reference.urls;
    if (urls.every((url, place) => url === reference.urls[place])) return;
    result += text.slice(copied, reference.start) + reference.write(urls);
    copied = reference.end;
  });
  return result + text.slice(copied);
}

/** Text with references of its own, such as a `style` attribute, as one reference of the page. */
export function nested(text: string, references: Reference[]): Pick<Reference, 'urls' | 'write'> {
  return {
    urls: references.flatMap(({ urls }) => urls),
    write(urls) {
      let taken = 0;
      const shares = references.map((reference) =>
        urls.slice(taken, (taken += reference.urls.length)),
      );
      return rewrite(text, references, shares);
    },
  };
}
