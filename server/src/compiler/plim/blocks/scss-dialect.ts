/** Where pyScss, which Plim uses, reads a style sheet in another way than Sass does. */
import type * as Css from '@csstools/css-tokenizer';

const OPTION = /(?<=^|[\s;{}])@option\b[^;\n]*;?/g;
const COMPRESSED = /compress\s*(?::\s*(?:yes|y|true|t|on|1)\b|[;,]|$)|style\s*:\s*compressed/i;

/** Functions of pyScss that Sass would print as plain CSS. They are defined on a single line. */
export const PYSCSS_FUNCTIONS = Object.entries({
  'fadein($c, $by)': 'fade-in($c, $by)',
  'fadeout($c, $by)': 'fade-out($c, $by)',
  'greyscale($c)': 'grayscale($c)',
  'spin($c, $by)': 'adjust-hue($c, $by)',
  'adjust-lightness($c, $by)': 'adjust-color($c, $lightness: $by)',
  'adjust-saturation($c, $by)': 'adjust-color($c, $saturation: $by)',
  'pi()': `${Math.PI}`,
})
  .map(([signature, value]) => `@function ${signature} { @return ${value} }`)
  .join(' ');

export interface StyleSheet {
  /** With the same lines as the source. */
  readonly text: string;
  readonly isCompressed: boolean;
  readonly hasGlobalFlag: boolean;
  /** The sheet has `@use` or `@forward`, which only Sass knows, and which must come first. */
  readonly hasModules: boolean;
}

export function readAsPyScss({ tokenize, TokenType }: typeof Css, source: string): StyleSheet {
  const tokens = tokenize({ css: source.replace(OPTION, (option) => ' '.repeat(option.length)) });
  const words = tokens.map(([, written]) => written);
  const hasGlobalFlag = words.some((word, at) => word === '!' && words[at + 1] === 'global');
  // To pyScss `0 -$gap` is two values. Sass would subtract.
  words.forEach((word, at) => {
    const isSign = word === '-' && tokens[at - 1]?.[0] === TokenType.Whitespace;
    const name = tokens[at + 2];
    if (!isSign || words[at + 1] !== '$' || name?.[0] !== TokenType.Ident) return;
    words[at] = '(-';
    words[at + 2] = `${name[1]})`;
  });
  return {
    text: words.join(''),
    isCompressed: source.match(OPTION)?.some((option) => COMPRESSED.test(option)) ?? false,
    hasGlobalFlag,
    hasModules: words.includes('@use') || words.includes('@forward'),
  };
}

/**
 * In pyScss, an assignment inside a rule or a mixin changes the variable of that name outside. In
 * Sass it does so for every variable but a global one, so this leaves none of them global.
 */
export function inOneScope(text: string): string {
  return `@at-root { ${text}\n}`;
}
