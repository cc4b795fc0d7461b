import fc from 'fast-check';

/** What matters to Mako's lexer or to Python's. */
const MAKO_PIECES = [
  ...['${', '}', '|', '<%', '<%!', '%>', '</%', '/>', '>', '\n% ', '%%', '##', '#', '\\\n', '\\'],
  ...['"', "'", "'''", '(', ')', '[', ']', '{', ':', ',', '=', '.', ';', ' ', '\t', '\n', '\r\n'],
  ...[' if ', ' in ', ' not ', 'lambda ', 'loop', '0', '\u{1f331}', 'é'],
  ...[
    '<%def name="f()">',
    '</%def>',
    '\n% if a:\n',
    '\n% else:\n',
    '\n% endif\n',
    '<%doc>',
    '<%text>',
  ],
];

/** One of the texts, with up to `most` pieces cut out, put in or replaced. */
export function mutationsOf(texts: readonly string[], most = 2): fc.Arbitrary<string> {
  const edit = fc.record({
    at: fc.nat(),
    cut: fc.nat(3),
    piece: fc.constantFrom('', '', '', ...MAKO_PIECES),
  });
  return fc
    .tuple(fc.nat(), fc.array(edit, { minLength: 1, maxLength: most }))
    .map(([index, edits]) =>
      edits.reduce(
        (text, { at, cut, piece }) => {
          const characters = Array.from(text);
          characters.splice(at % (characters.length + 1), cut, piece);
          return characters.join('');
        },
        texts[index % texts.length]!,
      ),
    );
}
