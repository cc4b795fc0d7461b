/** Plim's keywords, void tags and doctypes. */
import type { BlockLanguage, DirectiveName, Statement } from './tree';

export const STATEMENTS: ReadonlyMap<string, Statement> = new Map([
  ['if', 'if'],
  ['for', 'for'],
  ['while', 'while'],
  ['with', 'with'],
  ['try', 'try'],
  ['unless', 'if'],
  ['until', 'while'],
]);

/** The clauses that may continue each statement. Unlike Python's, Plim's loops have no `else`. */
export const CLAUSES: Readonly<Record<Statement, readonly string[]>> = {
  if: ['elif', 'else'],
  try: ['except', 'else', 'finally'],
  for: [],
  while: [],
  with: [],
};

export const DIRECTIVES: readonly DirectiveName[] = [
  'def',
  'block',
  'call',
  'text',
  'include',
  'inherit',
  'namespace',
  'page',
];

/** Longest first, since keywords are matched as prefixes. */
export const PYTHON_KEYWORDS: readonly string[] = ['python!', 'python', 'py!', 'py'];

export const JUMPS: readonly string[] = ['return', 'continue', 'break'];

export const BLOCK_LANGUAGES: ReadonlyMap<string, BlockLanguage> = new Map([
  ['md', 'markdown'],
  ['markdown', 'markdown'],
  ['rst', 'rest'],
  ['rest', 'rest'],
  ['coffee', 'coffee'],
  ['scss', 'scss'],
  ['sass', 'scss'],
  ['stylus', 'stylus'],
]);

/** Every word that may follow a dash. */
export const KEYWORDS: readonly string[] = [
  ...STATEMENTS.keys(),
  ...new Set(Object.values(CLAUSES).flat()),
  ...DIRECTIVES,
  ...PYTHON_KEYWORDS,
  ...JUMPS,
  ...BLOCK_LANGUAGES.keys(),
];

/** The tags that Plim closes with `/>`. HTML has more: `source`, `track`, `wbr` and `embed`. */
export const VOID_TAGS: ReadonlySet<string> = new Set([
  'area',
  'base',
  'br',
  'col',
  'hr',
  'img',
  'input',
  'link',
  'meta',
]);

export const HTML_DOCTYPE = '<!DOCTYPE html>';

function publicDoctype(identifier: string, url: string): string {
  return `<!DOCTYPE html PUBLIC "-//${identifier}//EN" "http://www.${url}.dtd">`;
}

/** Any other name gives `HTML_DOCTYPE`. */
export const DOCTYPES: ReadonlyMap<string, string> = new Map([
  ['html', HTML_DOCTYPE],
  ['5', HTML_DOCTYPE],
  ['xml', '<?xml version="1.0" encoding="utf-8" ?>'],
  ['1.1', publicDoctype('W3C//DTD XHTML 1.1', 'w3.org/TR/xhtml11/DTD/xhtml11')],
  ['strict', publicDoctype('W3C//DTD XHTML 1.0 Strict', 'w3.org/TR/xhtml1/DTD/xhtml1-strict')],
  [
    'transitional',
    publicDoctype('W3C//DTD XHTML 1.0 Transitional', 'w3.org/TR/xhtml1/DTD/xhtml1-transitional'),
  ],
  [
    'frameset',
    publicDoctype('W3C//DTD XHTML 1.0 Frameset', 'w3.org/TR/xhtml1/DTD/xhtml1-frameset'),
  ],
  ['basic', publicDoctype('W3C//DTD XHTML Basic 1.1', 'w3.org/TR/xhtml-basic/xhtml-basic11')],
  [
    'mobile',
    publicDoctype(
      'WAPFORUM//DTD XHTML Mobile 1.2',
      'openmobilealliance.org/tech/DTD/xhtml-mobile12',
    ),
  ],
]);
