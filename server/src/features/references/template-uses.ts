/**
 * Finds where templates use a Python function, class, attribute or a view's key. A use is a word of
 * the same spelling whose definition is that place in Python.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Occurrence } from '../../analysis/names/model';
import { Resolver } from '../../analysis/resolver';
import type { Template } from '../../analysis/template';
import { wordPattern, type Search } from '../../analysis/usage/search';
import type { TypeChecker } from '../../types/checker';
import { LineIndex, type Position, type Range } from '../../util/line-index';
import { findDefinitions } from '../definition';
import { oncePerFile } from '../linked-files';
import { distinctRanges, occurrenceUnder, rangeIn, type FileRange } from '../location';

/** Whether one of these definitions is the one that is searched for. */
type DefinitionTest = (found: readonly FileRange[], from: Template) => boolean | Promise<boolean>;

const WORD = /\p{ID_Continue}+/gu;

/** One request's search. It ends early, with a part of the uses, when the signal is aborted. */
export class TemplateUses {
  constructor(
    private readonly search: Search,
    private readonly checker: TypeChecker,
    private readonly signal?: AbortSignal,
  ) {}

  /** The uses of what is at a position in a Python file, be that its definition or a use of it. */
  async ofPython(path: string, position: Position): Promise<FileRange[]> {
    const text = this.search.workspace.project.readData(path)?.text ?? '';
    const lines = new LineIndex(text);
    const offset = lines.offsetAt(position);
    const word = [...text.matchAll(WORD)].find(
      ({ 0: each, index }) => index <= offset && offset <= index + each.length,
    );
    if (!word) return [];
    const range = lines.rangeOf({ start: word.index, end: word.index + word[0].length });
    let definitions: Promise<readonly FileRange[]> | undefined;
    return this.usesOf(word[0], async (found, from) => {
      if (this.overlap(found, [{ path, range }])) return true;
      definitions ??= this.checker.definitionsInPython(path, range.start, from, this.signal);
      return this.overlap(found, await definitions);
    });
  }

  /** The uses of the Python member at an offset in a template's file. */
  async ofMember(
    template: Template,
    offset: number,
    includeDeclaration: boolean,
  ): Promise<FileRange[]> {
    const member = occurrenceUnder(template, offset);
    if (member?.role !== 'member') return [];
    const definitions = await this.definitionsOf(template, member);
    if (definitions.length === 0) return [];
    const uses = await this.usesOf(member.text, (found) => this.overlap(found, definitions));
    return distinctRanges([...uses, ...(includeDeclaration ? definitions : [])]);
  }

  private async usesOf(word: string, isWanted: DefinitionTest): Promise<FileRange[]> {
    const { search } = this;
    const { workspace } = search;
    const paths: string[] = [];
    await search.eachTemplate(await search.allPaths(), wordPattern(word), (template) => {
      if (occurrencesOf(template, word).length > 0) paths.push(template.path);
    });
    const uses: FileRange[] = [];
    for (const path of paths) {
      const template = workspace.templateInPassing(path);
      if (!template) continue;
      // Every read of a context variable in one template has the same views, which are slow to find.
      let ofFreeName: FileRange[] | undefined;
      for (const occurrence of occurrencesOf(template, word)) {
        if (this.signal?.aborted) return uses;
        const found =
          occurrence.role === 'name' && !occurrence.binding
            ? (ofFreeName ??= await this.definitionsOf(template, occurrence))
            : await this.definitionsOf(template, occurrence);
        if (found.length > 0 && (await isWanted(found, template)))
          uses.push({ path, range: rangeIn(template, occurrence) });
      }
      // Lets other requests, and the cancellation of this one, through.
      await nextTurn();
    }
    return oncePerFile(workspace.project, distinctRanges(uses));
  }

  /** Where in Python a word is defined. Only a member, a keyword or an import needs the checker. */
  private async definitionsOf(template: Template, occurrence: Occurrence): Promise<FileRange[]> {
    const { workspace } = this.search;
    const own = findDefinitions(workspace, template, template.toSource(occurrence).start).filter(
      ({ path }) => path.endsWith('.py'),
    );
    const targets = new Resolver(workspace, template).resolve(occurrence);
    const needsTypes =
      targets.length === 0 ||
      targets.some((target) =>
        target.kind === 'binding'
          ? target.binding.kind === 'python-import'
          : ['python', 'location', 'configured-import'].includes(target.kind),
      );
    if (!needsTypes) return own;
    const inWord = occurrence.start + Math.min(1, occurrence.text.length - 1);
    const typed = await this.checker.ask('definition', template, inWord, { signal: this.signal });
    return [...own, ...(typed ?? [])];
  }

  private overlap(some: readonly FileRange[], others: readonly FileRange[]): boolean {
    const { project } = this.search.workspace;
    return some.some((a) =>
      others.some(
        (b) => intersect(a.range, b.range) && project.realPath(a.path) === project.realPath(b.path),
      ),
    );
  }
}

/** Includes the uses of a name that the word was imported as. */
function occurrencesOf({ names }: Template, word: string): Occurrence[] {
  return names.occurrences.filter(
    (each) =>
      each.role !== 'file' &&
      each.role !== 'template-name' &&
      (each.text === word || (each.role === 'name' && each.binding?.origin?.member === word)),
  );
}

/** Each range is a name, and so lies on one line. */
function intersect(a: Range, b: Range): boolean {
  return (
    a.start.line === b.start.line &&
    a.start.character < b.end.character &&
    b.start.character < a.end.character
  );
}
