/** Small projects after public bug reports, each run as a user would. The expected values are model-labelled. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ResponseError, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { runCli } from '../../support/cli';
import { applyEdits } from '../../support/edits';
import { CURSOR, type Files } from '../../support/fixture';
import { LspClient, stopClients } from '../../support/lsp-client';
import { runPython } from '../../support/reference';
import { temporaryFolder } from '../../support/temporary-folder';
import cases from './cases.json';

interface Case {
  group: string;
  name: string;
  files: Files;
  /** Symbolic links, and what each points at. */
  links?: Files;
  cwd?: string;
  run?: string[];
  rename?: { file: string; word: string; to: string };
  move?: { from: string; to: string };
  expect: {
    unchanged?: true;
    /** The real Mako renders this file as it did before. */
    rendersAlike?: string;
    /** Each `file:line` with a warning or an error. An empty list allows no hint either. */
    findings?: string[];
    prints?: string[];
    lacks?: string[];
  };
}

function create({ files, links = {} }: Case): string {
  const root = temporaryFolder(files);
  for (const [link, target] of Object.entries(links)) {
    fs.mkdirSync(dirname(join(root, link)), { recursive: true });
    fs.symlinkSync(target, join(root, link));
  }
  return root;
}

function render(root: string, file: string): string {
  const { status, stdout, stderr } = runPython(['-m', 'mako.cmd', file], { cwd: root });
  assert.equal(status, 0, stderr);
  return stdout.toString();
}

function apply(edit: WorkspaceEdit | null): void {
  for (const [uri, edits] of Object.entries<TextEdit[]>(edit?.changes ?? {})) {
    const path = URI.parse(uri).fsPath;
    fs.writeFileSync(path, applyEdits(fs.readFileSync(path, 'utf8'), edits));
  }
}

async function refactor(root: string, { files, rename, move }: Case): Promise<void> {
  const client = await LspClient.start({}, { root });
  if (move) {
    const moves = [{ oldUri: client.uri(move.from), newUri: client.uri(move.to) }];
    apply(await client.request('workspace/willRenameFiles', { files: moves }));
    fs.renameSync(join(root, move.from), join(root, move.to));
  }
  if (rename) {
    const marked = files[rename.file]!.replace(rename.word, `${CURSOR}$&`);
    const place = await client.open(rename.file, marked);
    try {
      apply(await client.request('textDocument/rename', { ...place, newName: rename.to }));
    } catch (refusal) {
      assert.ok(refusal instanceof ResponseError);
    }
  }
  assert.deepEqual(client.loggedErrors(), []);
}

function diagnosticsIn(json: string, withHints: boolean): string[] {
  return (JSON.parse(json) as { file: string; line: number; severity: string }[])
    .filter(({ severity }) => withHints || severity !== 'hint')
    .map(({ file, line }) => `${file.replaceAll('\\', '/')}:${line}`);
}

describe('faults that users met', () => {
  afterEach(stopClients);

  for (const diagnostic of cases as unknown as Case[]) {
    it(`${diagnostic.group}: ${diagnostic.name}`, async () => {
      const { unchanged, rendersAlike, findings, prints = [], lacks = [] } = diagnostic.expect;
      const root = create(diagnostic);
      if (rendersAlike) {
        const before = render(root, rendersAlike);
        await refactor(root, diagnostic);
        assert.equal(render(root, rendersAlike), before);
        return;
      }
      const { status, stdout, stderr } = runCli(diagnostic.run!, {
        cwd: join(root, diagnostic.cwd ?? ''),
      });
      assert.notEqual(status, 2, stderr);
      if (unchanged)
        for (const [file, text] of Object.entries(diagnostic.files))
          assert.equal(fs.readFileSync(join(root, file), 'utf8'), text);
      if (findings) assert.deepEqual(diagnosticsIn(stdout, findings.length === 0), findings);
      for (const text of prints) assert.ok(stdout.includes(text), stdout);
      for (const text of lacks) assert.ok(!stdout.includes(text), stdout);
    });
  }
});
