/** Every language that the extension adds, put together from its parts. */
import { hostConfiguration, makoConfiguration, plimConfiguration } from './configurations';
import { type Host, HOSTS } from './hosts';
import { html } from './html';
import { skipLongLines } from './long-lines';
import { inject, mako, MAKO_CONSTRUCTS } from './mako';
import { plim, RAW_HTML } from './plim';
import { BLOCK_LANGUAGES } from './plim-blocks';
import { CONTROL_PYTHON } from './python';
import { type Grammar, include, MAKO_SCOPE } from './rules';

export interface TemplateLanguage {
  id: string;
  extensions: string[];
  grammar: Grammar;
  /** The languages that its grammar has `meta.embedded.*` scopes for. */
  embeds: string[];
  /** Scopes that return to the template's language from within an embedded one. */
  ownScopes?: string[];
  configuration: { path: string; content: object };
  snippets: string;
  /** Whether the template prints code, in which the editor may suggest words from the same file. */
  printsCode?: boolean;
}

const WEB_LANGUAGES = ['python', 'javascript', 'css'];
const SCRIPT_AND_STYLE = ['source.js', 'source.css'];

const makoLanguage: TemplateLanguage = {
  id: 'mako',
  // `.mak` is a Makefile's extension too, so the client decides by the file's content.
  extensions: ['.mako', '.mao'],
  grammar: {
    name: 'Mako',
    scopeName: MAKO_SCOPE,
    patterns: include('#html'),
    injections: {
      ...skipLongLines(SCRIPT_AND_STYLE),
      ...inject([MAKO_SCOPE], 'mako'),
      ...inject(SCRIPT_AND_STYLE, 'mako-prefix'),
    },
    repository: { ...html, ...mako },
  },
  embeds: WEB_LANGUAGES,
  ownScopes: [...MAKO_CONSTRUCTS, CONTROL_PYTHON],
  configuration: { path: 'language-configuration.json', content: makoConfiguration },
  snippets: 'snippets/mako.json',
};

const plimLanguage: TemplateLanguage = {
  id: 'plim',
  extensions: ['.plim', '.plm'],
  grammar: {
    name: 'Plim',
    scopeName: 'text.plim',
    patterns: include('#plim-line-1'),
    injections: {
      ...skipLongLines(['meta.embedded.block']),
      ...inject([RAW_HTML, 'meta.embedded.block.javascript', 'meta.embedded.block.css'], 'mako'),
      // These blocks are compiled before Mako sees them: `##` is a heading, but `${}` survives.
      ...inject(
        BLOCK_LANGUAGES.map(({ language }) => `meta.embedded.block.${language}`),
        'mako-expression',
      ),
      ...inject(SCRIPT_AND_STYLE, 'mako-prefix'),
    },
    repository: plim,
  },
  embeds: [...WEB_LANGUAGES, ...BLOCK_LANGUAGES.map(({ language }) => language)],
  // Most lines that open a block end in Python, and Enter follows the language at the cursor.
  ownScopes: ['meta.embedded.line.python'],
  configuration: { path: 'plim-language-configuration.json', content: plimConfiguration },
  snippets: 'snippets/plim.json',
};

function hostLanguage({
  id,
  name,
  scope,
  rules = include(scope),
  extensions,
  isProse,
}: Host): TemplateLanguage {
  const scopeName = `${scope}.mako`;
  return {
    id: `mako-${id}`,
    extensions: extensions.split(' ').map((extension) => `.${extension}.mako`),
    grammar: {
      name: `Mako (${name})`,
      scopeName,
      patterns: rules,
      injections: { ...skipLongLines([scopeName]), ...inject([scopeName], 'mako', 'mako-prefix') },
    },
    embeds: ['python'],
    ownScopes: [CONTROL_PYTHON],
    printsCode: !isProse,
    configuration: { path: 'host-language-configuration.json', content: hostConfiguration },
    snippets: makoLanguage.snippets,
  };
}

export const LANGUAGES = [makoLanguage, plimLanguage, ...HOSTS.map(hostLanguage)];
