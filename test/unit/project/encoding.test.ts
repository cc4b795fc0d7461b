import assert from 'node:assert/strict';
import { FILE_SIZE_LIMIT } from '../../../server/src/project/documents';
import { decodeTemplate, encodeTemplate } from '../../../server/src/project/encoding/template';
import { normalizePath, pathFromUri, pathToUri } from '../../../server/src/util/paths';
import { path, Site } from '../../support/site';

const bytes = (text: string) => Buffer.from(text, 'latin1');

describe('templates as people save them', () => {
  const readable: [string, Buffer, string, string?][] = [
    ['a byte-order mark', Buffer.from('\ufeffé\r\n'), 'é\r\n'],
    ['latin-1 by its comment', bytes('## coding: latin-1\n\xe9'), '## coding: latin-1\né'],
    [
      'cp1251 by its comment',
      bytes('# -*- coding: cp1251 -*-\r\n\xff'),
      '# -*- coding: cp1251 -*-\r\nя',
    ],
    ['gb2312 by inputEncoding', bytes('\xd6\xd0'), '中', 'gb2312'],
    [
      'a comment that overrules inputEncoding',
      Buffer.from('## coding: utf-8\né'),
      '## coding: utf-8\né',
      'latin-1',
    ],
  ];
  for (const [name, saved, text, inputEncoding] of readable) {
    it(`reads ${name}, and writes the same bytes back`, () => {
      const source = decodeTemplate(saved, inputEncoding);
      assert.deepEqual([source.text, source.diagnostic], [text, undefined]);
      assert.deepEqual(Buffer.from(encodeTemplate(text, source)), saved);
    });
  }

  const refused: [string, Buffer, RegExp][] = [
    ['UTF-16', Buffer.from('\ufeffa', 'utf16le'), /saved as UTF-16.*Save it as UTF-8/],
    ['undeclared latin-1', bytes('caf\xe9'), /not valid UTF-8.*coding: latin-1/],
    ['a mark against the comment', Buffer.from('\ufeff## coding: latin-1\n'), /mark.*"latin-1"/],
    ['an unknown encoding', bytes('## coding: utf9\n'), /no encoding named "utf9"/],
    ['bytes that the encoding lacks', bytes('## coding: ascii\n\xe9'), /read as ascii/],
  ];
  for (const [name, saved, message] of refused) {
    it(`names the cause and the cure for ${name}`, () => {
      assert.match(decodeTemplate(saved).diagnostic?.message ?? '', message);
    });
  }

  it('refuses to save a character that the encoding lacks', () => {
    assert.throws(() => encodeTemplate('я', { encoding: 'latin-1', bom: false }), /cannot hold/);
  });

  it("reports the saved file's encoding error in an open one, until the comment is corrected", () => {
    const { project } = new Site({ 'a.mako': bytes('caf\xe9') });
    project.open(path('a.mako'), 'café');
    assert.equal(project.read(path('a.mako'))?.diagnostic?.code, 'encoding');
    project.open(path('a.mako'), '## coding: latin-1\ncafé');
    assert.equal(project.read(path('a.mako'))?.diagnostic, undefined);
  });

  it('reads an open file again when inputEncoding changes', () => {
    const site = new Site({ 'a.mako': bytes('caf\xe9') });
    site.project.open(path('a.mako'), 'café');
    assert(site.project.read(path('a.mako'))?.diagnostic);
    site.save('mako-plim.json', '{"inputEncoding": "latin-1"}');
    assert.equal(site.project.read(path('a.mako'))?.diagnostic, undefined);
  });

  it('refuses a file past the size limit', () => {
    const { project } = new Site({ 'a.mako': new Uint8Array(FILE_SIZE_LIMIT + 1) });
    assert.equal(project.read(path('a.mako'))?.diagnostic?.code, 'too-large');
  });
});

describe('paths', () => {
  it('are one string for every spelling of a Windows path', () => {
    const spellings = [
      normalizePath('C:\\Café\\my site\\.\\a.mako'),
      pathFromUri('file:///C%3A/Caf%C3%A9/my%20site/a.mako'),
      pathFromUri('file:///c:/Café/my site/a.mako'),
    ];
    assert.deepEqual(new Set(spellings), new Set(['c:/Café/my site/a.mako']));
  });

  it('survive a round trip through a URI', () => {
    for (const each of ['/a b/é#1%.mako', 'c:/a.mako', '//server/share/a.mako']) {
      assert.equal(pathFromUri(pathToUri(each)), each);
    }
  });

  it('resolve on a drive', () => {
    const files = {
      'c:/site/app.py': `TemplateLookup([os.path.dirname(__file__) + '\\\\views'])`,
      'c:/site/views/base.mako': '',
    };
    const { project } = new Site(files, { folders: ['c:/site'] });
    assert.deepEqual(project.settingsFor('c:/site/views/a/b.mako').directories, ['c:/site/views']);
  });
});
