/** Fixtures that say what they expect in place: each range to be found stands between « and ». */
import { LineIndex } from '../../server/src/util/line-index';
import type { FileRange } from '../../server/src/features/location';
import { applyEdits } from './edits';
import { CURSOR, dedent, fixture, type Files, type Fixture } from './fixture';

export interface MarkedFixture {
  readonly f: Fixture;
  readonly expected: Files;
  /** The files with these ranges marked, to compare with `expected`. */
  readonly mark: (places: readonly FileRange[]) => Files;
}

/** A lone text is `main.mako`. */
export async function markedFixture(given: Files | string): Promise<MarkedFixture> {
  const files = typeof given === 'string' ? { 'main.mako': given } : given;
  const f = await fixture(mapFiles(files, (text) => text.replace(/[«»]/g, '')));
  const mark = (places: readonly FileRange[]): Files =>
    mapFiles(files, (_, name) => {
      const text = f.textOf(name);
      const lines = new LineIndex(text);
      const edits = places
        .filter(({ path }) => path === f.pathOf(name))
        .map(({ range }) => {
          const { start, end } = lines.spanOf(range);
          return { range, newText: `«${text.slice(start, end)}»` };
        });
      return applyEdits(text, edits);
    });
  return { f, expected: mapFiles(files, (text) => dedent(text).replace(CURSOR, '')), mark };
}

export function mapFiles(files: Files, change: (text: string, name: string) => string): Files {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, change(text, name)]),
  );
}
