/** Offers Emmet's expansions as completions, where the text is an abbreviation and not prose. */
import { CompletionItemKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { htmlLibrary } from '../../analysis/markup/tokens';
import { pathTo } from '../../compiler/mako/walk';
import { span } from '../../util/span';
import type { Suggestion } from '../completion/suggestion';
import { lineAfter, lineBefore, type Cursor } from '../cursor/cursor';
import { emmetLibrary, toSuggestion, withoutTabStops } from './services';

/** `lorem99999` would take seconds, and nobody means it. */
const HUGE_COUNT = /(?:lorem[a-z]*|lipsum)[\d-]{4}|\*\d{4}/i;

/** The expansions of the abbreviation before the cursor, which starts at `from` or later. */
export function expandAbbreviation(
  { template, offset }: Cursor,
  syntax: 'html' | 'css',
  from: number,
): Suggestion[] {
  const { text, tree, plim } = template;
  // An abbreviation that reached into Mako would replace it.
  const node = plim ? undefined : pathTo(tree, offset - 1).at(-1);
  if (node && (node.kind !== 'text' || node.end < offset)) return [];
  const start = Math.max(from, node?.start ?? 0, offset - lineBefore(text, offset).length);
  const before = text.slice(start, offset);
  if (!/\S$/.test(before) || HUGE_COUNT.test(before)) return [];
  if (
    syntax === 'html' &&
    !isAbbreviation(before.trim(), lineBefore(text, offset).trim(), text.slice(from, start))
  )
    return [];
  const closers = /^["']?[\]})]*/.exec(lineAfter(text, offset))?.[0] ?? '';
  const document = TextDocument.create('abbreviation:', syntax, 0, before + closers);
  const list = emmetLibrary().doComplete(document, document.positionAt(before.length), syntax, {
    showAbbreviationSuggestions: true,
  });
  return (list?.items ?? []).map((item) => {
    const suggestion = toSuggestion(template, item, (range) =>
      span(start + range.start.character, start + range.end.character),
    );
    const code = withoutTabStops(suggestion.snippet ?? '');
    return {
      ...suggestion,
      kind: CompletionItemKind.Snippet,
      origin: 'Emmet',
      documentation: () => [{ code, language: syntax }],
    };
  });
}

/**
 * Emmet can expand any word, so this tells an abbreviation from prose. `typed` is the text of the
 * line since its last tag, and `earlier` is the text between that tag and this line.
 */
function isAbbreviation(typed: string, line: string, earlier: string): boolean {
  if (/\s/.test(typed.replace(/\{[^}]*\}?|\[[^\]]*\]?/g, ''))) return false;
  if (/^(?:[.#][a-z_]|lorem|!$)/.test(typed)) return typed !== '!' || line === '!';
  const [, name = '', rest = ''] = /^\(*([a-z][a-z\d-]*)(.*)/.exec(typed) ?? [];
  const tags = htmlLibrary().getDefaultHTMLDataProvider().provideTags();
  const isElement = tags.some((tag) => tag.name === name);
  if (/[>+*^[{]/.test(rest)) return isElement || name.includes('-');
  if (rest) return isElement && /^[.#:]\w/.test(rest);
  // A bare name must be alone on its line, with no prose above it. A single letter other than `p`
  // is more likely the start of a word.
  return isElement && line === typed && !earlier.trim() && (name.length > 1 || name === 'p');
}
