/** What is generated from the languages: their files, and their entries in package.json. */
import { LANGUAGES, type TemplateLanguage } from './languages';

function grammarPath({ id }: TemplateLanguage): string {
  return `syntaxes/${id.startsWith('mako-') ? 'hosts/' : ''}${id}.tmLanguage.json`;
}

function embeddedLanguages({
  id,
  embeds,
  ownScopes = [],
}: TemplateLanguage): Record<string, string> {
  const foreign = embeds.flatMap((language) =>
    ['line', 'block'].map((extent) => [`meta.embedded.${extent}.${language}`, language] as const),
  );
  return Object.fromEntries([...foreign, ...ownScopes.map((scope) => [scope, id] as const)]);
}

function fileIcon(id: string): { light: string; dark: string } {
  const path = `./media/${id === 'plim' ? 'plim' : 'mako'}.svg`;
  return { light: path, dark: path };
}

/** Contents by path, from the package's root. */
export const GENERATED_FILES = new Map(
  LANGUAGES.flatMap((language): [string, object][] => [
    [grammarPath(language), language.grammar],
    [language.configuration.path, language.configuration.content],
  ]),
);

function editorDefaults({ id, printsCode }: TemplateLanguage): object {
  return {
    // The values of HTML's attributes are strings.
    ...(!id.startsWith('mako-') && {
      'editor.quickSuggestions': { other: 'on', comments: 'off', strings: 'on' },
    }),
    // A list that opens by itself has nothing selected, so Enter still gives a new line.
    'editor.suggest.selectionMode': 'never',
    'editor.formatOnType': true,
    ...(!printsCode && { 'editor.wordBasedSuggestions': 'off' }),
  };
}

export const CONTRIBUTIONS = {
  configurationDefaults: Object.fromEntries(
    LANGUAGES.map((language) => [`[${language.id}]`, editorDefaults(language)]),
  ),
  languages: LANGUAGES.map(({ id, extensions, grammar, configuration }) => ({
    id,
    aliases: [grammar.name],
    extensions,
    configuration: `./${configuration.path}`,
    icon: fileIcon(id),
  })),
  grammars: LANGUAGES.map((language) => ({
    language: language.id,
    scopeName: language.grammar.scopeName,
    path: `./${grammarPath(language)}`,
    embeddedLanguages: embeddedLanguages(language),
  })),
  snippets: LANGUAGES.map(({ id, snippets }) => ({ language: id, path: `./${snippets}` })),
};
