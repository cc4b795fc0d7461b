import type { MakoTree } from '../../compiler/mako/tree';
import { pathTo } from '../../compiler/mako/walk';
import { span } from '../../util/span';
import type { Rule } from '../rule';

/** A few words that start like a title and do not end like a sentence. */
const HEADING =
  /^(#{2,6}) +(?!(?:TODO|FIXME|NOTE|XXX|Copyright|SPDX)\b)[^\s\p{Ll}#=*-](?:.{0,70}[^\s.,;:])?\s*$/u;
export const lostHeading: Rule = {
  code: 'lost-heading',
  level: 'warning',
  summary: 'Mako takes a Markdown heading for a comment.',
  offsets: 'tree',
  language: 'mako',
  *check({ workspace, template, comments }) {
    const { path, text } = template;
    if (comments.length === 0 || workspace.project.hostLanguageOf(path) !== 'markdown') return;
    const { lines } = template;
    const textOf = (line: number): string => {
      const { start, end } = lines.lineSpan(line);
      return line < 0 ? '' : text.slice(start, end);
    };
    for (const { style, start, end } of comments) {
      const { line } = lines.positionAt(start);
      const hashes = style === 'line' ? HEADING.exec(textOf(line))?.[1] : undefined;
      if (!hashes || isAboveDeclaration(template.tree, end)) continue;
      const isSameLevel = (other: string) => /^#+/.exec(other)?.[0] === hashes;
      if (isSameLevel(textOf(line - 1)) || isSameLevel(textOf(line + 1))) continue;
      const marker = span(start, start + hashes.length);
      const printed = `\${'${hashes}'}`;
      yield {
        span: lines.lineSpan(line),
        message: `Mako drops this line as a comment. For a heading, start it with ${printed}; for a comment, use <%doc>.`,
        fixes: [{ title: 'Print it as a heading', span: marker, text: printed }],
      };
    }
  },
};

/** A `##` line above a declaration or a code block describes it, and is meant as a comment. */
function isAboveDeclaration(tree: MakoTree, commentEnd: number): boolean {
  const start = commentEnd + tree.text.slice(commentEnd, commentEnd + 100).search(/\S/);
  const next = pathTo(tree, start).at(-1);
  if (next?.start !== start) return false;
  return (
    next.kind === 'code' ||
    (next.kind === 'tag' && ['def', 'namespace', 'inherit', 'page'].includes(next.type))
  );
}
