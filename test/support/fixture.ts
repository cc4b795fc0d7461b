/** A project in memory, written as a map from path to text, with `█` for the cursor. */
import assert from 'node:assert/strict';
import type { Template } from '../../server/src/analysis/template';
import { Workspace } from '../../server/src/analysis/workspace';
import { LineIndex, type Position, type Range } from '../../server/src/util/line-index';
import { MemoryFileSystem } from './memory-file-system';
import { relativePath, resolvePath } from '../../server/src/util/paths';
import { createProject } from '../../server/src/application/create-project';
import type { Project } from '../../server/src/project/project';

export const CURSOR = '█';
export const ROOT = '/project';

export type Files = Record<string, string>;

export class Fixture {
  readonly project: Project;
  readonly workspace: Workspace;
  /** The file with the cursor, or else the first. */
  readonly path: string;
  readonly offset: number;

  constructor(
    files: Files,
    readonly disk = new MemoryFileSystem(),
  ) {
    this.project = createProject({ files: disk, folders: [ROOT] });
    this.workspace = new Workspace(this.project);
    const entries = Object.entries(files).map(([name, text]) => [name, dedent(text)] as const);
    for (const [name, text] of entries)
      this.disk.write(this.pathOf(name), text.replace(CURSOR, ''));
    const [name, text] = entries.find((entry) => entry[1].includes(CURSOR)) ?? entries[0]!;
    this.path = this.pathOf(name);
    this.offset = Math.max(0, text.indexOf(CURSOR));
  }

  get template(): Template {
    const template = this.workspace.template(this.path);
    assert(template, `${this.path} cannot be read`);
    return template;
  }

  get position(): Position {
    return new LineIndex(this.textOf(this.path)).positionAt(this.offset);
  }

  pathOf(name: string): string {
    return resolvePath(ROOT, name);
  }

  textOf(name: string): string {
    return this.project.readData(this.pathOf(name))?.text ?? '';
  }

  /** `lib.mako: <%def name="«card»()">`: the file, and the line with the range marked. */
  show({ path, range }: { path: string; range: Range }): string {
    return `${relativePath(ROOT, path)}: ${markRange(this.textOf(path), range)}`;
  }
}

/** An indexed fixture. A lone text is `main.mako`. */
export async function fixture(files: Files | string): Promise<Fixture> {
  const result = new Fixture(typeof files === 'string' ? { 'main.mako': files } : files);
  await result.workspace.links.complete();
  return result;
}

/** The lines of a range, trimmed, with the range between « and ». */
export function markRange(text: string, range: Range): string {
  const lines = new LineIndex(text);
  const { start, end } = lines.spanOf(range);
  const before = text.slice(lines.lineSpan(range.start.line).start, start);
  const after = text.slice(end, lines.lineSpan(range.end.line).end);
  return `${before}«${text.slice(start, end)}»${after}`.trim();
}

/** A text that starts with a line break loses that, and the indentation of its first line. */
export function dedent(text: string): string {
  const margin = /^\n( *)/.exec(text)?.[1];
  if (margin === undefined) return text;
  return text.replaceAll(`\n${margin}`, '\n').slice(1).replace(/\n +$/, '\n');
}
