/** Guesses from a file's text whether it is Mako, Plim or another template language. */

/** The signs of a template language in a file's text, found without parsing it. */
export interface Traits {
  /** Has constructs that only Mako has. */
  readonly isMako: boolean;
  /** Has constructs of another template language, or is binary. */
  readonly isForeign: boolean;
  readonly looksLikePlim: boolean;
  /** Has `${name}`, as Mako does, but also shell scripts and JavaScript. */
  readonly hasExpressions: boolean;
  /** Has `{{ name }}`, as Jinja does, but also a Vue page that Mako prints. */
  readonly hasBraces: boolean;
  /**
   * For a file that is named like a Makefile, how well it reads as one. `markup` means invalid,
   * with HTML or XML tags.
   */
  readonly asMakefile?: 'certain' | 'possible' | 'invalid' | 'markup';
}

const MAKO = new RegExp(
  [
    String.raw`<%(?:inherit|include|namespace|def|block|page|call|\w+:\w+)\s+\w+\s*=\s*["']`,
    String.raw`<\/%(?:doc|text|block|\w+:\w+)>`,
    String.raw`<%!?\s+(?:import|from) [\w.]+(?:$|\s+(?:%>|import|as)\b|\s*%>)`,
    String.raw`^[ \t]*%[ \t]*end(?:if|for|while|try|with)\b`,
    String.raw`^[ \t]*%[ \t]*for [\w, ()]{0,80}[\w)] in [^\n]{1,200}[\w)\]]:[ \t]*\r?$`,
  ].join('|'),
  'gm',
);

/**
 * Syntax of other languages, a line each: Jinja and Django; ERB and JSP; Mason and Myghty; Cheetah;
 * Chameleon, Genshi and Kajiki; the shell.
 */
const FOREIGN = new RegExp(
  [
    String.raw`\{%[-+]?\s*[a-z]`,
    String.raw`<%[=@]`,
    String.raw`<\/?%(?:args|flags|init|method|perl|python)\b`,
    String.raw`^[ \t]*#end (?:if|for|def)\b`,
    String.raw`\s(?:tal|metal|py|th):[a-z-]+=["']`,
    String.raw`\$\{(?:\w+:[-=?+]|#)`,
  ].join('|'),
  'gm',
);

/** A code block is not enough alone, since ERB and ASP write theirs the same way. */
const CODE_BLOCK = /<%!?\s+[A-Za-z_#]/;
const DECLARATION = /<%(?:inherit|namespace|def|page)\s+\w+=\s*["']/;
const EXPRESSION = /\$\{\s*[\w"'([]/;
const PLIM_LINE =
  /^[ \t]*(?:doctype \w|-[ \t]?(?:inherit|namespace|include|def|block|call|for|if|py)\b|(?:html|head|body|div|span|p|h[1-6]|ul|li|a|table|form|nav|section|header|footer)(?:[.#(:= ]|\r?$)|[.#][a-z][\w-]*(?:[.#(:= ]|\r?$))/m;

/** A file is binary if it has a NUL within this many characters, which is Git's rule. */
const BINARY_PROBE = 8000;

/** The traits of a file that is clearly Mako. The other traits matter only for unclear files. */
export const CLEARLY_MAKO: Traits = {
  isMako: true,
  isForeign: false,
  looksLikePlim: false,
  hasExpressions: false,
  hasBraces: false,
};

export function traitsOf(text: string): Traits {
  const isBinary = text.slice(0, BINARY_PROBE).includes('\0');
  // A Mako template may print another template language, so a declaration or a majority of Mako's
  // constructs decides.
  if (!isBinary && DECLARATION.test(text)) return CLEARLY_MAKO;
  const hasExpressions = EXPRESSION.test(text);
  const mako = isBinary ? 0 : count(MAKO, text);
  const foreign = count(FOREIGN, text);
  const isMako =
    mako > 0 ? mako >= foreign : !isBinary && !foreign && hasExpressions && CODE_BLOCK.test(text);
  if (isMako) return CLEARLY_MAKO;
  return {
    isMako,
    isForeign: isBinary || foreign > 0,
    looksLikePlim: !/^\s*[<{]/.test(text) && PLIM_LINE.test(text),
    hasExpressions,
    hasBraces: /\{\{.|\{#\s/.test(text),
  };
}

function count(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}
