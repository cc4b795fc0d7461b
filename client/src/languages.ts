import * as vscode from 'vscode';
import { contributes } from '../../package.json';
import type { InfoResult } from '../../server/src/protocol/requests';

/** `mako`, `plim`, and one `mako-<host>` for each language other than HTML that Mako may print. */
const LANGUAGE_IDS = contributes.languages.map(({ id }) => id);

/** The server reads the disk, so it has no part in diffs, compiled views or virtual workspaces. */
export const TEMPLATES = LANGUAGE_IDS.flatMap((language) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
);

export function isTemplate(document: vscode.TextDocument): boolean {
  return vscode.languages.match(TEMPLATES, document) > 0;
}

export function activeTemplate(): vscode.TextDocument | undefined {
  const document = vscode.window.activeTextEditor?.document;
  return document && isTemplate(document) ? document : undefined;
}

export function languageIdOf({ language, hostLanguage }: NonNullable<InfoResult>): string {
  const specific = `${language}-${hostLanguage}`;
  return LANGUAGE_IDS.includes(specific) ? specific : language;
}
