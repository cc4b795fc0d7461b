import assert from 'node:assert/strict';
import fs from 'node:fs';
import { EOL } from 'node:os';
import { join } from 'node:path';
import { runCli } from '../../support/cli';
import { referencePython, runPython } from '../../support/reference';
import { temporaryFolder } from '../../support/temporary-folder';
import { LINK_PARSER } from './link-parser';

const ORIGINALS = {
  render: ['-m', 'mako.cmd'],
  compile: ['-c', 'from plim.console import plimc; plimc()'],
};

const FILES = {
  'hello.mako': 'Héllo ${name}|${other}|\r\nno final newline',
  'page.mako': '<%inherit file="base.mako"/>\nbody <%include file="/part.txt"/>',
  'base.mako': '[${next.body()}]\n',
  'part.txt': 'near',
  'lib/base.mako': '(${next.body()})\n',
  'lib/part.txt': 'from lib',
  'lib/alone.mako': '<%include file="/part.txt"/>',
  'theme/part.txt': 'from theme',
  'latin.mako': Buffer.from('## -*- coding: latin-1 -*-\ncafé\n', 'latin1'),
  'marked.mako': '\ufeffcafé\n',
  'notes.plim.txt': 'p is no tag here',
  'empty.mako': '',
  'site/page.plim': '-inherit layout.html\nul\r\n  -for n in range(2)\n    li.é = n\n',
  'site/layout.html': 'html: body == next.body()\n',
  'latin.plim': Buffer.from('p café\n', 'latin1'),
  'links.plim': 'ul\n  li: http://host/x > Title\n',
  'my_module.py': LINK_PARSER,
};

/** Runs the original and our command, each in a folder of its own. */
function check(command: keyof typeof ORIGINALS, line: string, input?: string): void {
  it(`${command} ${line}${input ? ' from standard input' : ''}`, () => {
    const args = line.split(' ').filter(Boolean);
    const [theirs, ours] = [temporaryFolder(FILES), temporaryFolder(FILES)];
    const original = runPython([...ORIGINALS[command], ...args], { cwd: theirs, input });
    assert.equal(original.status, 0, original.stderr);
    const env = { VIRTUAL_ENV: join(referencePython(), '..', '..') };
    const result = runCli([command, ...args], { cwd: ours, input, env });
    assert.deepEqual([result.status, result.stderr], [0, '']);
    // Where the original writes in text mode, Windows adds a CR to each line. We never do.
    const wroteText = command === 'render' || line === '-V';
    const assertSame = (actual: Buffer, expected: Buffer): void => {
      const text = expected.toString('latin1');
      assert.equal(actual.toString('latin1'), wroteText ? text.replaceAll(EOL, '\n') : text);
    };
    assertSame(result.bytes, original.stdout);
    if (!args.includes('out')) return;
    assertSame(fs.readFileSync(join(ours, 'out')), fs.readFileSync(join(theirs, 'out')));
  });
}

describe('the same bytes as mako-render', () => {
  check('render', 'hello.mako --var name=first --var name=a=b --var other');
  check('render', 'hello.mako --var name=é --var other=1 --output-file out');
  check('render', 'page.mako');
  check('render', 'page.mako --template-dir theme --template-dir lib');
  check('render', 'lib/alone.mako');
  check('render', 'latin.mako');
  check('render', 'marked.mako');
  check('render', 'notes.plim.txt');
  check('render', 'empty.mako');
  check('render', '', '<%include file="part.txt"/>\n');
  check('render', '- --template-dir lib --var n=2', '${n * 2} <%include file="part.txt"/>');
});

describe('the same bytes as plimc', () => {
  check('compile', 'site/page.plim');
  check('compile', 'site/page.plim -o out');
  check('compile', '-H site/page.plim');
  check('compile', '-e latin-1 latin.plim');
  check('compile', '--html --encoding latin-1 --output out latin.plim');
  check('compile', '-p plim:preprocessor site/page.plim');
  check('compile', '-p my_module:custom_preprocessor links.plim');
  check('compile', '-H -p my_module:custom_preprocessor links.plim');
  check('compile', '-V');
});
