import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { filesUnder } from '../../../scripts/files';
import { root } from '../../../scripts/paths';
import { touches } from '../../../server/src/util/span';
import { findColors } from '../../../server/src/features/colors';
import { complete } from '../../../server/src/features/completion/complete';
import { hover } from '../../../server/src/features/hover';
import { signatureHelp } from '../../../server/src/features/signature-help';
import { closeTag, linkedNames } from '../../../server/src/features/tag-pairs';
import { cursorIn } from '../../support/assistance';
import { fuzzParameters } from '../../support/fuzz';

const EXAMPLES = filesUnder(join(root, 'examples'))
  .filter((name) => /\.(mako|plim)$/.test(name))
  .map((name) => ({ name, text: fs.readFileSync(join(root, 'examples', name), 'utf8') }));

const KEYSTROKES = [
  ...'${ <% </% </ < > . ( " | = - % : ` 😀'.split(' '),
  ...['', ' ', '\n', '\n  ', '\n% e', '\n-', '<%include file="', ' style="', '\nstyle\n  '],
];

const typing = fc
  .record({
    example: fc.constantFrom(...EXAMPLES),
    at: fc.nat({ max: 1_000_000 }),
    typed: fc.array(fc.constantFrom(...KEYSTROKES), { maxLength: 3 }),
    cutShort: fc.boolean(),
    lineBreak: fc.constantFrom('\n', '\r\n'),
  })
  .map(({ example: { name, text }, at, typed, cutShort, lineBreak }) => {
    const offset = at % text.length;
    const marked = `${text.slice(0, offset)}${typed.join('')}█${cutShort ? '' : text.slice(offset)}`;
    return { [name]: marked.replace(/\r?\n/g, lineBreak) };
  });

describe('typing anywhere in the example site', () => {
  it('gets answers whose ranges an editor accepts', async () => {
    const check = fc.asyncProperty(typing, async (files) => {
      const cursor = await cursorIn(files);
      const { template, offset } = cursor;
      const list = complete(cursor);
      for (const { label, span, snippetSpan, edit, documentation } of list?.items ?? []) {
        const replaced = snippetSpan ?? span ?? list!.word;
        assert(touches(replaced, offset), `${label} does not reach the cursor`);
        const lost = template.text.slice(replaced.start, replaced.end);
        assert.doesNotMatch(lost, /[\r\n]|\$\{/, `${label} replaces a line break or an expression`);
        const overlaps = edit && replaced.start < edit.span.end && edit.span.start < replaced.end;
        assert(!overlaps, `the two edits of ${label} overlap`);
        if (!span) documentation?.();
      }
      const found = hover(cursor);
      assert(!found || touches(found.span, offset), 'the hover is not at the cursor');
      signatureHelp(cursor);
      closeTag(cursor);
      linkedNames(cursor);
      findColors(template);
    });
    await fc.assert(check, fuzzParameters(150));
  });
});
