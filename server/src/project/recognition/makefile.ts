/** Tells Makefiles from Mako templates, which share the extension `.mak` and some syntax. */
import { baseName, extensionOf } from '../../util/paths';
import { CLEARLY_MAKO, traitsOf, type Traits } from './traits';

/** A rule's first line, such as `all: main.o` or `%.o: %.c`. A mail's `Subject: Hi` fits too. */
const RULE = /^ *[^\s:=<>#][^:=<>#]*:/;
/** What only a Makefile has, in the dialects of GNU, BSD and Microsoft. */
const STATEMENT = new RegExp(
  [
    String.raw`(?:(?:export|override|private) +)*[\w.$(){}/@%+-]+[ \t]*(?::{1,3}|[+?!])?=`,
    String.raw`(?:[-s]?include|ifn?eq|ifn?def|(?:un)?define|(?:un)?export|vpath)[ \t(]`,
    String.raw`(?:else|endif|endef)\b`,
    String.raw`[!.] *(?:if\w*|else\w*|endif|include|message|error|for|endfor)\b`,
    String.raw`\.[A-Z_]+ *:`,
    String.raw`[^\s:%<]*%[^\s:]*(?: [^:]*)?:`,
    String.raw`\$\([\w-]+[ )]`,
  ]
    .map((start) => `^[ \\t]*${start}`)
    .join('|'),
  'i',
);
const MAKO_LINE =
  /^\s*(?:<\/?%|%\s*(?:(?:if|elif|for|while|with)\s|(?:else|try):|end(?:if|for|while|try|with)\b))/;
const MARKUP_LINE = /^[ \t]*<[/!?]?[a-z]/im;
/** A page or an INI file, whose later lines may well look like Make's variables. */
const OTHER_START = /^\s*(?:<[!?]?[a-z]|\[[\w :.-]+\]\s*$)/i;
/** Only this many characters of a line are tested, which is enough and keeps the time linear. */
const LINE_START = 300;

/**
 * Whether a Makefile may have this name. `.mak` is also the extension of TurboGears' Mako
 * templates.
 */
export function isNamedAsMakefile(path: string): boolean {
  return (
    ['.mak', '.mk', '.make'].includes(extensionOf(path)) ||
    /^(GNU)?makefile(\.(am|in|inc|common))?$/i.test(baseName(path))
  );
}

/** Make's `${CC}`, `## comment` and `%.o: %.c` all look like Mako, so the lines are read as Make's first. */
export function makefileTraitsOf(text: string): Traits {
  const { makeLines, otherLines, code } = readAsMakefile(text);
  if (code.some((line) => MAKO_LINE.test(line))) return { ...CLEARLY_MAKO, asMakefile: 'invalid' };
  if (makeLines === 0 || makeLines < otherLines || OTHER_START.test(code[0] ?? '')) {
    const invalid = MARKUP_LINE.test(text) ? 'markup' : 'invalid';
    return { ...traitsOf(text), asMakefile: otherLines > 0 ? invalid : 'possible' };
  }
  // A recipe or a comment may quote a template.
  const traits = traitsOf(code.join('\n'));
  return { ...traits, asMakefile: traits.isMako ? 'invalid' : 'certain' };
}

/** Counts the lines that only Make has and those that it refuses. `code` lacks comments and recipes. */
function readAsMakefile(text: string): { makeLines: number; otherLines: number; code: string[] } {
  const code: string[] = [];
  let [makeLines, otherLines] = [0, 0];
  let takesRecipe = false;
  let isInDefine = false;
  for (const whole of text.replace(/\\\r?\n/g, ' ').split(/\r\n?|\n/)) {
    const line = whole.slice(0, LINE_START);
    if (isInDefine) isInDefine = !/^\s*endef\b/.test(line);
    else if (/^\s*(?:#|$)/.test(line)) continue;
    else if (MAKO_LINE.test(line) || MARKUP_LINE.test(line)) {
      code.push(whole);
      otherLines++;
      takesRecipe = false;
    } else if (takesRecipe && line.startsWith('\t')) makeLines++;
    else if (STATEMENT.test(line)) {
      code.push(whole);
      makeLines++;
      takesRecipe ||= RULE.test(line);
      isInDefine = /^\s*define\s/.test(line);
    } else {
      code.push(whole);
      // Microsoft's and Borland's recipes may be indented with spaces.
      if (takesRecipe && line.startsWith(' ')) continue;
      takesRecipe = RULE.test(line);
      if (!takesRecipe) otherLines++;
      else if (/\$\(|\.o(?:bj)?\b/.test(line)) makeLines++;
    }
  }
  return { makeLines, otherLines, code };
}
