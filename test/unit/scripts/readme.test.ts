import assert from 'node:assert/strict';
import { withoutRelativeLinks } from '../../../scripts/package/readme';

describe('the README in the .vsix', () => {
  const cases: [title: string, markdown: string, shipped: string][] = [
    ['turns a relative link into its text', 'See [the rules](docs/rules.md).', 'See the rules.'],
    ['leaves out a relative image', 'a\n\n![Preview](docs/p.png)\n\nb', 'a\n\nb'],
    ['leaves out a relative <img>', '<img width="9" src="docs/p.png">\nb', 'b'],
    ['keeps an address', '[Mako](https://example.org)', '[Mako](https://example.org)'],
    ['keeps an anchor', '[Limits](#limits)', '[Limits](#limits)'],
    ['handles code in the text of a link', '[`check`](docs/cli.md)', '`check`'],
    ['keeps inline code', 'Write `${rows[0](x)}`.', 'Write `${rows[0](x)}`.'],
    ['keeps a code block', '```\n<img src="a.png">\n```', '```\n<img src="a.png">\n```'],
  ];
  for (const [title, markdown, shipped] of cases) {
    it(title, () => assert.equal(withoutRelativeLinks(markdown), shipped));
  }
});
