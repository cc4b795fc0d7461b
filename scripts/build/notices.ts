import fs from 'node:fs';
import { join } from 'node:path';

interface Manifest {
  name: string;
  version: string;
  license?: string;
}

/** One folder for each package that does not come with the text of its licence. */
const MISSING_LICENCES = join(__dirname, 'licences');

/**
 * The text of THIRD-PARTY-NOTICES.md: the licence of each package that has a file among `inputs`.
 */
export function thirdPartyNotices(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((path) => packageFolderOf(path) ?? []));
  const sections = [...new Set([...folders].map(noticeFor))].sort();
  const heading = '# Third-party notices\n\nmako-plim includes the following software.\n';
  return [heading, ...sections].join('\n');
}

function packageFolderOf(path: string): string | undefined {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/'))?.[0];
}

function noticeFor(folder: string): string {
  const manifest = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  const texts = [folder, join(MISSING_LICENCES, manifest.name)].flatMap(licenceTextsIn);
  return [
    `## ${manifest.name} ${manifest.version}\n`,
    ...(manifest.license ? [`Licence: ${manifest.license}\n`] : []),
    ...texts.map((text) => `~~~~text\n${text.replaceAll('\r\n', '\n').trim()}\n~~~~\n`),
  ].join('\n');
}

function licenceTextsIn(folder: string): string[] {
  return (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    .filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file))
    .map((file) => fs.readFileSync(join(folder, file), 'utf8'));
}
