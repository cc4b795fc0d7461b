import assert from 'node:assert/strict';
import { NodeFileSystem, CachingFileSystem } from '../../../server/src/project/node-file-system';
import { normalizePath } from '../../../server/src/util/paths';
import { temporaryFolder } from '../../support/temporary-folder';

describe('Reading a file from disk', () => {
  for (const size of [0, 10, 256 * 1024 - 1, 256 * 1024, 600_000]) {
    it(`gives all of ${size} bytes, or nothing if the limit is lower`, () => {
      const text = '0123456789'.repeat(60_000).slice(0, size);
      const folder = normalizePath(temporaryFolder({ a: text, b: 'other' }));
      const files = new NodeFileSystem();
      const bytes = files.readFile(`${folder}/a`, size);
      files.readFile(`${folder}/b`, 100);
      assert.equal(Buffer.from(bytes!).toString(), text);
      assert.equal(files.readFile(`${folder}/a`, size - 1), undefined);
    });
  }
});

describe('A caching file system', () => {
  it('answers from its listings what the disk would answer', () => {
    const folder = normalizePath(temporaryFolder({ 'Base.mako': '', 'é.mako': '', 'sub/a': '' }));
    const [steady, disk] = [new CachingFileSystem(), new NodeFileSystem()];
    steady.list(folder);
    for (const name of [
      'Base.mako',
      'base.mako',
      'e\u0301.mako',
      'sub',
      'sub/a',
      'gone',
      '..',
      '',
    ]) {
      const path = `${folder}/${name}`;
      assert.equal(steady.kindOf(path), disk.kindOf(path), name);
    }
  });
});
