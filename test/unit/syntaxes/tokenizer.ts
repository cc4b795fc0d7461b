/** Tokenizes as VS Code does: our generated grammars, beside those that are built into it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry } from 'vscode-textmate';
import { root } from '../../../scripts/paths';
import { CONTRIBUTIONS } from '../../../syntaxes/src/outputs';

export interface Token {
  /** Its offset in the whole text. */
  start: number;
  text: string;
  scopes: string[];
  /** How many rules are open at the end of its line. */
  depth: number;
}

export type Tokenize = (text: string) => Token[];

/** By their file names in tm-grammars. Stylus, TOML and SystemVerilog are not built in. */
const BUILT_IN =
  'c coffee cpp css go html html-derivative ini java javascript json latex less markdown python rst rust scss shellscript sql tex typescript xml yaml';

const onigLib = loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(
  () => ({
    createOnigScanner: (patterns: string[]) => new OnigScanner(patterns),
    createOnigString: (text: string) => new OnigString(text),
  }),
);

function registryWith(installed: string[]): Registry {
  const paths = [
    ...CONTRIBUTIONS.grammars.map(({ path }) => path),
    ...[...BUILT_IN.split(' '), ...installed].map(
      (name) => `node_modules/tm-grammars/grammars/${name}.json`,
    ),
  ];
  const grammars = paths.map((path) =>
    parseRawGrammar(readFileSync(join(root, path), 'utf8'), path),
  );
  return new Registry({
    onigLib,
    loadGrammar: (scope) => Promise.resolve(grammars.find(({ scopeName }) => scopeName === scope)),
  });
}

/** `installed` names further grammars, as if other extensions had added them. */
export async function loadTokenizer(language: string, installed: string[] = []): Promise<Tokenize> {
  const scope = CONTRIBUTIONS.grammars.find((each) => each.language === language)?.scopeName;
  const grammar = scope && (await registryWith(installed).loadGrammar(scope));
  if (!grammar) throw new Error(`No grammar for the language ${language}`);
  return (text) => {
    let state = INITIAL;
    let offset = 0;
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/\r$/, ''), state);
      const lineStart = offset;
      state = ruleStack;
      offset += line.length + 1;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({
        start: lineStart + startIndex,
        text: line.slice(startIndex, endIndex),
        scopes,
        depth: ruleStack.depth,
      }));
    });
  };
}
