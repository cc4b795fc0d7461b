import { replaceModule } from './bundle';

// With every translation empty, messages fall back to English whatever the user's locale.
const englishOnly = replaceModule('pyright-translations', {
  specifier: /package\.nls\.([^e].*|es)\.json$/,
  importer: /pyright-internal/,
  contents: 'module.exports = {};',
});

export const pyrightChecker = [englishOnly];

/** Cuts Pyright down from 2 MB to its parser. */
export const pyrightParserOnly = [
  englishOnly,
  // Diagnostics use URIs only to travel between Pyright's analyser threads.
  replaceModule('pyright-uris', {
    specifier: /^\.\/uri\/uri$/,
    importer: /pyright-internal.*diagnostic(Sink)?\.js$/,
    contents: 'module.exports = {};',
  }),
];
