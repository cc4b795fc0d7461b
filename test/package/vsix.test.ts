import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import picomatch from 'picomatch';
import { filesUnder } from '../../scripts/files';
import { packageExtension } from '../../scripts/package/vsix';
import { temporaryFolder } from '../support/temporary-folder';
import { itWorksOutsideTheCheckout } from './installed-command';

const WHAT_RUNS = [
  'package.json',
  '{readme.md,changelog.md,LICENSE.txt,THIRD-PARTY-NOTICES.md}',
  'bin/mako-plim.js',
  'docs/rules.md', // Each diagnostic links to it.
  'dist/*.{js,css}',
  'dist/lib/**/*.{js,mjs,json,styl,wasm,zip}',
  'dist/lib/pyright/dist/typeshed-fallback/{LICENSE,stdlib/VERSIONS,stdlib/**/*.pyi}',
  'server/python/**/*.py',
  'server/stubs/**/*.pyi',
  '{schemas,snippets,syntaxes,syntaxes/hosts}/*.json',
  '*language-configuration.json',
  'media/*.{png,svg,css}',
];

describe('the .vsix', () => {
  let vsix: string;
  let extension: string;
  const read = (file: string): string => fs.readFileSync(join(extension, file), 'utf8');

  before(() => {
    vsix = packageExtension(temporaryFolder());
    extension = join(temporaryFolder(unzipSync(fs.readFileSync(vsix))), 'extension');
  });

  it('is under 15 MB', () => {
    const { size } = fs.statSync(vsix);
    assert.ok(size < 15e6, `${size} bytes`);
  });

  it('holds only what runs', () => {
    const runs = picomatch(WHAT_RUNS);
    assert.deepEqual(
      filesUnder(extension).filter((file) => !runs(file)),
      [],
    );
  });

  it('holds every file that its manifest names', () => {
    const named = read('package.json').match(/(?<=")(\.\/)?[\w/.-]+\.(js|json|png|svg)(?=")/g);
    const paths = named?.filter((path) => path.includes('/')) ?? [];
    assert.ok(paths.includes('./dist/extension.js'));
    assert.deepEqual(
      paths.filter((path) => !fs.existsSync(join(extension, path))),
      [],
    );
  });

  it('has an icon of the size that the marketplace asks for', () => {
    const { icon } = JSON.parse(read('package.json')) as { icon: string };
    const png = fs.readFileSync(join(extension, icon));
    assert.equal(png.toString('ascii', 1, 4), 'PNG');
    const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
    assert.ok(width === height && width >= 128, `${width} by ${height}`);
  });

  it('has a licence', () => {
    assert.match(read('LICENSE.txt'), /Permission is hereby granted/);
  });

  it('gives notice of the software that it includes', () => {
    const notices = read('THIRD-PARTY-NOTICES.md')
      .split(/^## (?=\S+ \d\S*\n\n)/m)
      .slice(1);
    const names = notices.map((notice) => notice.split(' ', 1)[0]);
    const samples = ['pyodide', 'sass', '@zzzen/pyright-internal', 'vscode-languageclient'];
    for (const name of samples) assert.ok(names.includes(name), name);
    assert.match(notices[names.indexOf('pyodide')] ?? '', /PYTHON SOFTWARE FOUNDATION LICENSE/);
    assert.deepEqual(
      notices.filter((notice) => !/^(Licence: |~~~~)/m.test(notice)),
      [],
    );
  });

  it('has a README whose links all work on the marketplace', () => {
    const readme = read('readme.md');
    assert.match(readme, /^# /m);
    const prose = readme.replace(/```[\s\S]*?```|`[^`]*`/g, '');
    assert.deepEqual(prose.match(/(\]\(|src=")(?!https:|#)[^)"]*/g), null);
  });

  describe('unpacked', () => {
    itWorksOutsideTheCheckout(() => join(extension, 'bin', 'mako-plim.js'));
  });
});
