import assert from 'node:assert/strict';
import fs from 'node:fs';
import { posix } from 'node:path';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { normalizePath, relativePath } from '../../../server/src/util/paths';
import { createProject } from '../../../server/src/application/create-project';
import type { Project } from '../../../server/src/project/project';
import {
  CORPUS_PACKAGES,
  corpusFolder,
  corpusTemplates,
  type CorpusPackage,
} from '../../support/corpus';
import { referencesOf } from './references';

const nikolaThemes = (...names: string[]) =>
  names.map((name) => `nikola/data/themes/${name}/templates`);
const themed = (root: string, ...themes: string[]) => [
  ...themes.map((theme) => [`${root}/themes/${theme}`, root]),
  [root],
];

/**
 * The roots that each package searches at run time, model-labelled from its source. A template is
 * judged by the first list whose first root holds it.
 */
const ROOTS: Record<CorpusPackage, string[][]> = {
  alembic: [],
  clld: [
    ['clld/web/templates'],
    [
      'clld/project_template/{{cookiecutter.directory_name}}/{{cookiecutter.directory_name}}/templates',
      'clld/web/templates',
    ],
  ],
  'django-mako-plus': [['django_mako_plus/app_template/templates']],
  kallithea: [['kallithea/templates']],
  nikola: [
    nikolaThemes('base'),
    nikolaThemes('bootstrap4', 'base'),
    nikolaThemes('bootblog4', 'bootstrap4', 'base'),
    ['nikola/data/samplesite/templates', ...nikolaThemes('bootblog4', 'bootstrap4', 'base')],
  ],
  pdoc3: ['pdoc', 'source_dir'].flatMap((top) => [
    [`${top}/templates`],
    [`${top}/test`, `${top}/templates`],
  ]),
  pyramid_debugtoolbar: [['pyramid_debugtoolbar/templates']],
  tailbone: themed('tailbone/templates', 'butterball', 'falafel', 'waterpark'),
  wuttaweb: themed('wuttaweb/templates', 'butterfly', 'caraway'),
};

/** A site's own template builds on whichever theme the site chooses, and we take the base theme. */
const UNDECIDABLE: Partial<Record<CorpusPackage, string[]>> = {
  nikola: [
    'nikola/data/samplesite/templates/book.tmpl: post.tmpl → nikola/data/themes/base/templates/post.tmpl',
  ],
};

/** What Mako loads, or nothing when the reference points outside the package. */
function loadedBy(name: CorpusPackage, from: string, reference: string): string | undefined {
  const roots = ROOTS[name].find(([first]) => from.startsWith(`${first}/`));
  assert(roots, `${from} is below none of the labelled roots`);
  const uri = posix.resolve(posix.dirname(from.slice(roots[0]!.length)), reference);
  const paths = reference.includes(':')
    ? [reference.replace(':', '/')]
    : roots.map((root) => root + uri);
  return paths.find((path) => fs.existsSync(`${corpusFolder(name)}/${path}`));
}

for (const name of CORPUS_PACKAGES) {
  describe(`${name} from PyPI, with no configuration`, () => {
    let folder: string;
    let project: Project;
    const short = (path: string) => relativePath(folder, path);

    before(function () {
      this.timeout(600_000);
      folder = normalizePath(corpusFolder(name));
      project = createProject({ files: new NodeFileSystem(), folders: [folder] });
    });

    it('has its templates found, and nothing else', () => {
      // pdoc3's wheel holds a second copy of the package.
      const found = project
        .templates()
        .map(short)
        .filter((path) => !path.startsWith('source_dir/'));
      assert.deepEqual(found, corpusTemplates(name).map(short).sort());
    });

    it('has each static reference resolved as Mako does, or known to lead outside', () => {
      const wrong = referencesOf(project)
        .filter(({ dynamic }) => !dynamic)
        .flatMap(({ from, written, paths, external }) => {
          const expected = loadedBy(name, short(from), written);
          const isRight = expected ? paths.map(short)[0] === expected : external;
          return isRight ? [] : `${short(from)}: ${written} → ${paths.map(short).join()}`;
        });
      assert.deepEqual(wrong, UNDECIDABLE[name] ?? []);
    });
  });
}
