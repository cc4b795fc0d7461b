import assert from 'node:assert/strict';
import { join } from 'node:path';
import makoSnippets from '../../../snippets/mako.json';
import plimSnippets from '../../../snippets/plim.json';
import { compilePlim } from '../../../server/src/compiler/plim/compile';
import { runReference } from '../../support/reference';

type Snippets = Record<string, { body: string | string[] }>;

const PLACEHOLDER = /(?<!\\)\$(?:\{(\d+):([^}]*)\}|(\d+))/g;

/** What the editor inserts, with the word "Selected" selected and every default accepted. */
function expand(body: string | string[]): string {
  const defaults = new Map<string, string>();
  return [body]
    .flat()
    .join('\n')
    .replaceAll('$TM_SELECTED_TEXT', 'Selected')
    .replace(PLACEHOLDER, (_, number?: string, text?: string, mirrored?: string) => {
      if (number && text) defaults.set(number, text);
      return defaults.get(number ?? mirrored ?? '') ?? '';
    })
    .replaceAll('\\$', '$');
}

/** Real Plim needs programs that may not be installed to compile these. */
const NEEDS_NODE_TOOLS = /^-(?:stylus|coffee)/;

describe('Snippets', () => {
  const expansions = (snippets: Snippets) =>
    Object.values(snippets).map(({ body }) => expand(body));

  it('expand as in the editor', () => {
    assert.equal(
      expand(makoSnippets['Call with content'].body),
      '<%self:name>\n\tSelected\n</%self:name>',
    );
    assert.equal(expand(makoSnippets.Expression.body), '${value | h}');
  });

  it('expand to what the real Mako and Plim accept', () => {
    const cases = [
      ...expansions(makoSnippets).map((text) => ['mako', text]),
      ...expansions(plimSnippets)
        .filter((text) => !NEEDS_NODE_TOOLS.test(text))
        .map((text) => ['plim', text]),
    ];
    const refusals = runReference(join(__dirname, 'refusals.py'), cases) as (string | null)[];
    assert.deepEqual(
      refusals,
      cases.map(() => null),
    );
  });

  it('expand to Plim in which we find no mistake', () => {
    for (const text of expansions(plimSnippets))
      assert.deepEqual(compilePlim(text).diagnostics, [], text);
  });
});
