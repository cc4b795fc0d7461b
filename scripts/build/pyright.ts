import { replaceModule } from './bundle';

/** Cuts Pyright down from 2 MB to its parser. */
export const pyrightParserOnly = [
  // With every translation empty, messages fall back to English whatever the user's locale.
  replaceModule('pyright-translations', {
    specifier: /package\.nls\.([^e].*|es)\.json$/,
    importer: /pyright-internal/,
    contents: 'module.exports = {};',
  }),
  // Diagnostics use URIs only to travel between Pyright's analyser threads.
  replaceModule('pyright-uris', {
    specifier: /^\.\/uri\/uri$/,
    importer: /pyright-internal.*diagnostic(Sink)?\.js$/,
    contents: 'module.exports = {};',
  }),
];
