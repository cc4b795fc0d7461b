import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hostLanguageByName } from '../../../server/src/project/languages';
import { CORPUS_PACKAGES, corpusTemplates } from '../../support/corpus';
import { runReference } from '../../support/reference';
import { loadTokenizer, type Token, type Tokenize } from '../../unit/syntaxes/tokenizer';

interface Construct {
  kind: 'expression' | 'control' | 'code' | 'comment' | 'tag' | 'text';
  /** The last stretch of it that Mako's lexer read. */
  start: number;
  end: number;
}

/** The scope of each kind of construct. */
const KIND_BY_SCOPE: Record<string, Construct['kind']> = {
  'meta.template.expression.mako': 'expression',
  'meta.control.mako': 'control',
  'meta.code.mako': 'code',
  'comment.line.number-sign.mako': 'comment',
  'comment.block.documentation.mako': 'comment',
  'meta.tag.mako': 'tag',
};

const PROBE = 'probe';

function kindOf({ scopes }: Token): Construct['kind'] {
  return scopes.map((scope) => KIND_BY_SCOPE[scope]).find(Boolean) ?? 'text';
}

/** With line ends and offsets that are the same in Python as here. */
function read(path: string): string {
  return readFileSync(path, 'utf8')
    .replace(/^\uFEFF|\r/g, '')
    .replace(/[\u{10000}-\u{10FFFF}]/gu, '?');
}

/** Compares at each construct's last visible character, where a rule that ended wrongly shows. */
function disagreements(text: string, tokens: Token[], constructs: Construct[]): string[] {
  const kinds = new Array<Construct['kind']>(text.length);
  for (const token of tokens)
    kinds.fill(kindOf(token), token.start, token.start + token.text.length);
  return constructs.flatMap(({ kind, start, end }) => {
    const own = text.slice(start, end).trimEnd();
    if (!own) return [];
    const found = kinds[start + own.length - 1];
    return found === kind ? [] : [`${kind} shown as ${String(found)}: ${own.slice(-60)}`];
  });
}

describe('Mako grammars on real templates', () => {
  const tokenizers = new Map<string, Tokenize>();

  async function tokenizerFor(path: string): Promise<Tokenize> {
    const host = hostLanguageByName(path) ?? 'html';
    const tokenize =
      tokenizers.get(host) ?? (await loadTokenizer(host === 'html' ? 'mako' : `mako-${host}`));
    tokenizers.set(host, tokenize);
    return tokenize;
  }

  for (const name of CORPUS_PACKAGES) {
    it(`find what Mako finds in ${name}, and end each file at the top level`, async () => {
      const paths = corpusTemplates(name);
      const texts = paths.map(read);
      const found = runReference(join(__dirname, 'constructs.py'), texts) as (Construct[] | null)[];
      assert.ok(found.some(Boolean));
      const failures: string[] = [];
      for (const [index, path] of paths.entries()) {
        const text = texts[index] ?? '';
        const tokens = (await tokenizerFor(path))(`${text}\n\n${PROBE}`);
        const left = tokens.at(-1)?.scopes.slice(1) ?? [];
        const diagnostics = disagreements(text, tokens, found[index] ?? []);
        if (left.length > 0) diagnostics.push(`ends in ${left.join(' ')}`);
        failures.push(...diagnostics.map((diagnostic) => `${path}: ${diagnostic}`));
      }
      assert.deepEqual(failures, []);
    });
  }
});
