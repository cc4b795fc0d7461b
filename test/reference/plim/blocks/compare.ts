import assert from 'node:assert/strict';
import { join } from 'node:path';
import { compileBlock } from '../../../../server/src/compiler/plim/blocks/block-compiler';
import type { CompileBlock } from '../../../../server/src/compiler/plim/blocks/types';
import { compilePlim } from '../../../../server/src/compiler/plim/compile';
import { runReference } from '../../../support/reference';

/** What each is about, and the body of its block. */
export type Cases = Readonly<Record<string, string>>;

interface Examples {
  readonly SAME: Cases;
  /** Both must refuse these. */
  readonly REFUSED?: Cases;
  /** The differences that docs/plim.md lists. */
  readonly DIFFERENT?: Cases;
}

const REFUSED = 'refused';

/** As in a trusted project that has no files. */
const trusted: CompileBlock = (language, source) =>
  compileBlock(language, source, { imports: { folders: [], read: () => undefined, note() {} } });

/** Declares a test for each case. `essence` says what a reader of the page gets from some HTML. */
export function compareWithPlim(
  keyword: string,
  essence: (html: string) => string,
  { SAME: same, REFUSED: refused = {}, DIFFERENT: different = {} }: Examples,
): void {
  const sourceOf = (body: string) => `${keyword}\n${body.replace(/^(?=.)/gm, '  ')}`;
  const bodies = [same, refused, different].flatMap((cases) => Object.values(cases));
  let answers: { html?: string; exception?: string }[];

  before(() => {
    answers = runReference(join(__dirname, 'compile.py'), bodies.map(sourceOf)) as typeof answers;
  });

  function theirs(body: string): string {
    const { html } = answers[bodies.indexOf(body)]!;
    return html === undefined ? REFUSED : essence(html);
  }

  function ours(body: string): string {
    const { text, diagnostics } = compilePlim(sourceOf(body), { compileBlock: trusted });
    return diagnostics.length > 0 ? REFUSED : essence(text);
  }

  for (const [what, body] of Object.entries(same)) {
    it(`agrees on ${what}`, () => {
      assert.ifError(answers[bodies.indexOf(body)]!.exception);
      assert.equal(ours(body), theirs(body));
    });
  }
  for (const [what, body] of Object.entries(refused)) {
    it(`refuses ${what}`, () => assert.deepEqual([ours(body), theirs(body)], [REFUSED, REFUSED]));
  }
  for (const [what, body] of Object.entries(different)) {
    it(`differs, as documented, on ${what}`, () => assert.notEqual(ours(body), theirs(body)));
  }
}
