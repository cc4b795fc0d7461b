/** Completes the path of a template, in `file=` and wherever else a string names one. */
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { span, type Identifier } from '../../util/span';
import { wordAt, type Cursor } from '../cursor/cursor';
import { referenceStyleOf } from '../def-access';
import { describe } from '../describe';
import type { Suggestions } from './suggestion';

/** With more templates than this, only the paths that match the typed text are listed. */
const MAX_PATHS = 200;

/** The references that lead to a template, written in the style of what is typed. */
export function templatePaths(
  { resolver, template, offset }: Cursor,
  value: Identifier,
): Suggestions {
  const { workspace } = resolver;
  const typed = value.text.slice(0, offset - value.start);
  // Without its closing quote, the value may run on over other text.
  const end = Math.min(value.end, wordAt(template.text, offset, /[^\s"'<>]/).end);
  const word = span(value.start, end);
  const dot = typed.startsWith('./') ? './' : '';
  let incomplete = typed === '' || typed === '.';
  const choose = (paths: string[]): string[] => {
    if (paths.length <= MAX_PATHS) return paths;
    incomplete = true;
    return bestFitting(paths, typed, template.path);
  };
  const like = typed || referenceStyleOf(template);
  const items = workspace.project
    .referencesFrom(template.path, like, choose)
    .map(({ reference, path }) => ({
      label: /^[./]|:/.test(reference) ? reference : dot + reference,
      kind: Kind.File,
      span: word,
      sortText: String(reference.split('/').length).padStart(2, '0') + reference,
      documentation: () =>
        workspace
          .templatesAt([path])
          .flatMap((each) => describe(resolver, { kind: 'template', template: each })),
    }));
  return { word, items, incomplete };
}

function bestFitting(paths: readonly string[], typed: string, from: string): string[] {
  const tail = typed.replace(/^(?:.*:)?(?:\.{0,2}\/)*/, '');
  const folder = from.slice(0, from.lastIndexOf('/') + 1);
  const fitting = paths.filter((path) => path.includes(tail));
  const ranked = [
    ...fitting.filter((path) => path.startsWith(folder + tail)).slice(0, MAX_PATHS),
    ...fitting.filter((path) => path.includes(`/${tail}`)).slice(0, MAX_PATHS),
    ...fitting.slice(0, MAX_PATHS),
  ];
  return [...new Set(ranked)].slice(0, MAX_PATHS);
}
