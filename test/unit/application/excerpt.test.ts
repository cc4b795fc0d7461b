import assert from 'node:assert/strict';
import { parseModule } from '../../../server/src/compiler/python/parse';
import { excerptOf } from '../../../server/src/application/python/excerpt';
import { dedent } from '../../support/fixture';

describe('an excerpt of Python', () => {
  const text = dedent(`
    def helper():
        return 'kept, as it is called'
    class Views:
        template = 'kept'
        @decorator(
            'dropped',
        )
        async def other(
            self,
        ):
            """
    def clue(): in a string, dropped
            """.replace('c', "'")
    # dropped
            return 'dropped'
        def setup(self):
            CLUE(helper())
    def last(): return 'dropped'`);

  for (const [name, source] of Object.entries({ LF: text, CRLF: text.replaceAll('\n', '\r\n') })) {
    it(`keeps what the prefilter matches at its offset, and still parses, with ${name}`, () => {
      const excerpt = excerptOf(source, (each) => each.includes('CLUE'));
      assert.deepEqual(excerpt.match(/kept|dropped/g), ['kept', 'kept']);
      assert.equal(excerpt.indexOf('CLUE'), source.indexOf('CLUE'));
      assert.equal(excerpt.length, source.length);
      assert.deepEqual(parseModule(excerpt).diagnostics, []);
    });
  }
});
