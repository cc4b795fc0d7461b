import { isDeepStrictEqual } from 'node:util';
import { remember } from '../../util/memo';
import type { Documents } from '../documents';
import { isNamedAsMakefile, makefileTraitsOf } from './makefile';
import { traitsOf, type Traits } from './traits';

/** A larger file is a template only by its extension, or if the configuration says so. */
const LARGEST_SNIFFED = 1024 * 1024;

/** Reads files to see which language their text suggests, and keeps the result without the text. */
export class Sniffer {
  private readonly known = new Map<string, Traits>();

  constructor(private readonly documents: Documents) {}

  traits(path: string): Traits {
    return remember(this.known, path, () => {
      const { documents } = this;
      const data = documents.data(path, LARGEST_SNIFFED);
      const text = data?.text ?? (documents.exists(path) ? '\0' : '');
      return isNamedAsMakefile(path) ? makefileTraitsOf(text) : traitsOf(text);
    });
  }

  /** Reads a changed file again, and tells whether anything concluded from it may now differ. */
  refresh(path: string): boolean {
    const before = this.known.get(path);
    this.known.delete(path);
    return before !== undefined && !isDeepStrictEqual(before, this.traits(path));
  }

  forget(isChanged: (path: string) => boolean): void {
    for (const path of this.known.keys()) if (isChanged(path)) this.known.delete(path);
  }
}
