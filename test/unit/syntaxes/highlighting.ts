/** Checks on highlighting, written as examples in which «…» marks the text of interest. */
import assert from 'node:assert/strict';
import type { Token, Tokenize } from './tokenizer';

function hasScope({ scopes }: Token, prefix: string): boolean {
  return scopes.some((scope) => `${scope}.`.startsWith(`${prefix}.`));
}

/** `expected` lists scopes, or their first parts; `-scope` must be absent; `plain` is no scope. */
function fits(token: Token, expected: string): boolean {
  if (expected === 'plain') return token.scopes.length === 1;
  return expected
    .split(' ')
    .every((scope) =>
      scope.startsWith('-') ? !hasScope(token, scope.slice(1)) : hasScope(token, scope),
    );
}

/** Asserts that each marked piece of `example` has the scopes given for it, in order. */
export function assertScopes(tokenize: Tokenize, example: string, ...expected: string[]): void {
  const tokens = tokenize(example.replace(/[«»]/g, ''));
  const marks = [...example.matchAll(/«([^»]+)»/g)];
  assert.equal(marks.length, expected.length, 'one expectation for each mark');
  marks.forEach(({ index, 1: text = '' }, number) => {
    const start = index - 2 * number;
    const wanted = expected[number] ?? '';
    const marked = tokens.filter(
      (token) => token.start < start + text.length && token.start + token.text.length > start,
    );
    assert.notEqual(marked.length, 0);
    for (const token of marked) {
      assert.ok(fits(token, wanted), `«${text}» should be ${wanted}: ${token.scopes.join(' ')}`);
    }
  });
}

function lastScopes(tokenize: Tokenize, text: string, ending: string): string[] {
  return tokenize(`${text}\n${ending}`)
    .filter(({ start }) => start > text.length)
    .map((token) => `${token.text} ${token.scopes.join(' ')}`);
}

/** Asserts that `ending` looks the same after `text` as it does alone. */
export function assertUnaffected(tokenize: Tokenize, text: string, ending: string): void {
  assert.deepEqual(lastScopes(tokenize, text, ending), lastScopes(tokenize, '', ending));
}

/** Declares one test for each row: its title, an example, and the scopes of its marks. */
export function examples(tokenizer: () => Tokenize, rows: [string, string, ...string[]][]): void {
  for (const [title, example, ...expected] of rows) {
    it(title, () => {
      assertScopes(tokenizer(), example, ...expected);
    });
  }
}
