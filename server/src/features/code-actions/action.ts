/** The shape of a code action, and the edits that several actions share. */
import type { Template } from '../../analysis/template';
import { lineBreakOf } from '../../lint/fixes/apply';
import type { LintDiagnostic } from '../../lint/rule';
import type { SourceEdit } from '../def-access';

export interface Action {
  readonly title: string;
  readonly kind: 'quickfix' | 'refactor.extract' | 'source.fixAll';
  /** The file that the action changes, which may not be the file that it was requested in. */
  readonly path: string;
  /** In order, in offsets of that file. */
  readonly edits: readonly SourceEdit[];
  /** The file has to be made first. */
  readonly createsFile?: boolean;
  /** The diagnostic that the action resolves. */
  readonly diagnostic?: LintDiagnostic;
  readonly isPreferred?: boolean;
}

export function insertion(offset: number, text: string): SourceEdit {
  return { span: { start: offset, end: offset }, text };
}

/** Adds a def at the end of a Mako template, with no line break that would be printed. */
export function appendMakoDef(
  { text, tree }: Template,
  signature: string,
  body: string,
): SourceEdit {
  const lineBreak = lineBreakOf(text);
  const last = tree.children.at(-1);
  const endsOwnLine =
    last?.kind === 'control' || (last?.kind === 'comment' && last.style !== 'doc');
  const gap = !text || text.endsWith('\n') ? '' : (endsOwnLine ? '' : '\\') + lineBreak;
  return insertion(text.length, `${gap}<%def name="${signature}">${body}</%def>\\${lineBreak}`);
}

/** Adds a def at the end of a Plim template. The lines of `body` are not indented yet. */
export function appendPlimDef(
  { text }: Template,
  head: string,
  body: readonly string[],
): SourceEdit {
  const lineBreak = lineBreakOf(text);
  const unit = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ';
  const gap = text ? lineBreak.repeat(text.endsWith('\n') ? 1 : 2) : '';
  const lines = [`-def ${head}`, ...body.map((line) => line && unit + line), ''];
  return insertion(text.length, gap + lines.join(lineBreak));
}
