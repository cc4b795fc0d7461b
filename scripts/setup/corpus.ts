/** Downloads the corpus: published packages whose real templates the tests and benchmarks use. */
import fs from 'node:fs';
import { join } from 'node:path';
import { root } from '../paths';
import { run } from './commands';
import { installOnce } from './install-once';
import { pip, referencePython } from './python';

/** PyPI packages that ship Mako templates. Tests compare what discovery finds with these globs. */
export const CORPUS = {
  alembic: { version: '1.20.1', templates: ['alembic/templates/**/*.mako'] },
  clld: { version: '11.5.5', templates: ['clld/**/*.mako'] },
  'django-mako-plus': {
    version: '5.11.2',
    templates: ['django_mako_plus/app_template/templates/*.{htm,html}'],
  },
  kallithea: {
    version: '0.7.0',
    templates: ['kallithea/templates/**/*.{html,txt,mako}', 'kallithea/alembic/*.mako'],
  },
  nikola: {
    version: '8.3.3',
    templates: [
      'nikola/conf.py.in',
      'nikola/data/themes/{base,bootblog4,bootstrap4}/templates/*.tmpl',
      'nikola/data/samplesite/templates/*.tmpl',
      'nikola/data/shortcodes/mako/*.tmpl',
      'nikola/plugins/command/rst2html/*.tmpl',
    ],
  },
  pdoc3: { version: '0.11.6', templates: ['pdoc/**/*.mako'] },
  pyramid_debugtoolbar: { version: '4.12.1', templates: ['pyramid_debugtoolbar/**/*.dbtmako'] },
  tailbone: { version: '0.23.2', templates: ['tailbone/**/*.mako'] },
  wuttaweb: { version: '0.36.2', templates: ['wuttaweb/**/*.mako'] },
};

export type CorpusPackage = keyof typeof CORPUS;

export const CORPUS_PACKAGES = Object.keys(CORPUS) as CorpusPackage[];

const UNPACK = `
import shutil, sys
archive, folder = sys.argv[1:]
shutil.unpack_archive(archive, folder, "zip" if archive.endswith(".whl") else None)
`;

/** The folder that holds a package's files, without its dependencies. Downloads it on first use. */
export function corpusFolder(name: CorpusPackage): string {
  const requirement = `${name}==${CORPUS[name].version}`;
  return installOnce(`corpus/${name}`, requirement, (folder) => {
    const python = referencePython();
    const [download, unpacked] = [join(folder, '.download'), join(folder, '.unpacked')];
    const flags = ['--no-deps', '--ignore-requires-python', '--dest', download];
    pip(python, ['download', ...flags, requirement]);
    const archive = onlyEntryOf(download);
    run(python, ['-c', UNPACK, archive, unpacked]);

    // A source archive wraps its files in one folder; a wheel does not.
    const top = archive.endsWith('.whl') ? unpacked : onlyEntryOf(unpacked);
    for (const entry of fs.readdirSync(top)) fs.renameSync(join(top, entry), join(folder, entry));
    for (const leftover of [download, unpacked]) fs.rmSync(leftover, { recursive: true });
  });
}

/** A folder laid out as a virtual environment, with the libraries that the corpus imports. It has no interpreter. */
export function corpusEnvironment(): string {
  const requirements = join(root, 'test', 'reference', 'requirements-corpus.txt');
  return installOnce('corpus-libraries', fs.readFileSync(requirements, 'utf8'), (folder) => {
    const target = join(folder, 'lib', 'python3.11', 'site-packages');
    // Naming a version makes pip choose the same wheels under every interpreter.
    const flags = ['--no-deps', '--no-compile', '--only-binary=:all:', '--python-version=3.11'];
    pip(referencePython(), [
      'install',
      ...flags,
      '--target',
      target,
      '--requirement',
      requirements,
    ]);
    fs.writeFileSync(join(folder, 'pyvenv.cfg'), '');
  });
}

function onlyEntryOf(folder: string): string {
  const [entry, ...others] = fs.readdirSync(folder);
  if (entry === undefined || others.length > 0) throw new Error(`Expected one entry in ${folder}`);
  return join(folder, entry);
}
