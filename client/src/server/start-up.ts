/** Decides when the server is worth starting: most workspaces have no templates, and pay nothing. */
import { readFile } from 'node:fs/promises';
import * as vscode from 'vscode';
import { isTemplate } from '../languages';
import type { Server } from './server';
import { projectSettings, SECTION } from './settings';

const OWN_FILES = '**/{*.mako,*.mao,*.plim,*.plm,mako-plim.json}';
/** `.mak` is also Make's extension, and a project in C has no use for the server. */
const MAK_TEMPLATES = '**/templates/**/*.mak';
const SET_UP_FILES = '**/*.{py,ini,toml}';
const NOT_THE_PROJECT = '**/{node_modules,site-packages,.git,.tox}/**';
const MOST_FILES_READ = 3000;

const MENTION = /(?<![a-z])(mako|plim)/i;
const MAKO_TAG = /<%(inherit|namespace|def|block|include|page)\s/;
/** A line that no Makefile has: a tag, the end of a control line, or words and then `${…}`. */
const NOT_MAKE =
  /^ *(<[%!?a-z]|% *end|(?!-?include |if|else |export |define |vpath )[a-z][\w ,]* \$\{\w[^:=\n]*$)/im;

/** Files that may be templates under another name, or may name one. */
const SUSPECTS = [
  ...['python', 'html', 'xml', 'plaintext'].map((language) => ({ scheme: 'file', language })),
  { scheme: 'file', pattern: '**/*.{html,htm,tpl,tmpl,mak}' },
  { scheme: 'file', pattern: '**/templates/**' },
];

export function startWhenNeeded(server: Server): vscode.Disposable {
  let hasReadSetUp = false;

  const startIf = async (test: () => boolean | Promise<boolean>): Promise<void> => {
    if (!server.isStarted && (await test())) server.start();
  };
  const onDocument = (document: vscode.TextDocument): void =>
    void startIf(() => {
      if (isTemplate(document) || showsMako(document)) return true;
      if (hasReadSetUp || !vscode.languages.match(SUSPECTS, document)) return false;
      hasReadSetUp = true;
      return setUpMentionsMako();
    });
  const onFolders = (): void => {
    hasReadSetUp = false;
    vscode.workspace.textDocuments.forEach(onDocument);
    void startIf(
      async () => settingsNameTemplates() || (await has(OWN_FILES)) || has(MAK_TEMPLATES),
    );
  };

  onFolders();
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(onDocument),
    vscode.workspace.onDidSaveTextDocument(onDocument),
    vscode.workspace.onDidChangeWorkspaceFolders(onFolders),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SECTION)) void startIf(settingsNameTemplates);
    }),
  );
}

function showsMako(document: vscode.TextDocument): boolean {
  const matches = (pattern: string): boolean =>
    vscode.languages.match({ scheme: 'file', pattern }, document) > 0;
  if (matches(OWN_FILES) || matches(MAK_TEMPLATES)) return true;
  if (matches('**/*.mak') && NOT_MAKE.test(document.getText())) return true;
  if (matches(SET_UP_FILES)) return MENTION.test(document.getText());
  return vscode.languages.match(SUSPECTS, document) > 0 && MAKO_TAG.test(document.getText());
}

function settingsNameTemplates(): boolean {
  const settings = projectSettings();
  return ['mako', 'plim', 'directories'].some((key) => key in settings);
}

/** Reads the files nearest the top first, where applications are set up. */
async function setUpMentionsMako(): Promise<boolean> {
  const depth = ({ path }: vscode.Uri): number => path.split('/').length;
  const files = (await find(SET_UP_FILES)).sort((a, b) => depth(a) - depth(b));
  for (const { fsPath } of files.slice(0, MOST_FILES_READ)) {
    if (MENTION.test(await readFile(fsPath, 'latin1').catch(() => ''))) return true;
  }
  return false;
}

async function has(glob: string): Promise<boolean> {
  return (await find(glob, 1)).length > 0;
}

async function find(glob: string, limit?: number): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(glob, NOT_THE_PROJECT, limit);
  return found.filter(({ scheme }) => scheme === 'file');
}
