import type { Template } from '../../analysis/template';
import { lineBreakOf } from '../../lint/fixes/apply';
import { insertion, type Edit } from './action';

/** Adds a def at the end of a Mako template, with no line break that would be printed. */
export function appendMakoDef({ text, tree }: Template, signature: string, body: string): Edit {
  const lineBreak = lineBreakOf(text);
  const last = tree.children.at(-1);
  const endsOwnLine =
    last?.kind === 'control' || (last?.kind === 'comment' && last.style !== 'doc');
  const gap = !text || text.endsWith('\n') ? '' : (endsOwnLine ? '' : '\\') + lineBreak;
  return insertion(text.length, `${gap}<%def name="${signature}">${body}</%def>\\${lineBreak}`);
}

/** `body` is lines without a margin. */
export function appendPlimDef({ text }: Template, head: string, body: readonly string[]): Edit {
  const lineBreak = lineBreakOf(text);
  const unit = /^[ \t]+(?=\S)/m.exec(text)?.[0] ?? '  ';
  const gap = text ? lineBreak.repeat(text.endsWith('\n') ? 1 : 2) : '';
  const lines = [`-def ${head}`, ...body.map((line) => line && unit + line), ''];
  return insertion(text.length, gap + lines.join(lineBreak));
}
