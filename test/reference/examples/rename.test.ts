import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { root } from '../../../scripts/paths';
import type { Binding } from '../../../server/src/analysis/names/model';
import type { Template } from '../../../server/src/analysis/template';
import { Search } from '../../../server/src/analysis/usage/search';
import { Workspace } from '../../../server/src/analysis/workspace';
import { RenameRefusal } from '../../../server/src/features/rename/refusal';
import { rename } from '../../../server/src/features/rename/rename';
import { distinct, groupBy } from '../../../server/src/util/lists';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { normalizePath, relativePath } from '../../../server/src/util/paths';
import { createProject } from '../../../server/src/application/create-project';
import { applyEdits } from '../../support/edits';
import { dedent, type Files } from '../../support/fixture';
import { fuzzParameters } from '../../support/fuzz';
import { runReference } from '../../support/reference';
import { temporaryFolder } from '../../support/temporary-folder';
import { TANGLED_SITE } from './tangled-site';

interface Declaration {
  readonly template: Template;
  readonly binding: Binding;
}

class Site {
  readonly workspace: Workspace;

  constructor(private readonly folder: string) {
    this.workspace = new Workspace(
      createProject({ files: new NodeFileSystem(), folders: [folder] }),
    );
  }

  get templates(): Template[] {
    return this.workspace.templatesAt(this.workspace.project.templates());
  }

  get declarations(): Declaration[] {
    return this.templates.flatMap((template) =>
      template.names.bindings.map((binding) => ({ template, binding })),
    );
  }

  /** The files that the rename changes, with their new texts. */
  async renamed({ template, binding }: Declaration, newName: string): Promise<Files> {
    const { start } = template.toSource(binding.name);
    const edits = await rename(new Search(this.workspace), template, start, {
      newName,
      folders: [this.folder],
    });
    return Object.fromEntries(
      [...groupBy(edits, ({ path }) => path)].map(([path, own]) => [
        relativePath(this.folder, path),
        applyEdits(this.workspace.template(path)!.text, own),
      ]),
    );
  }

  assertRendersTheSame(versions: readonly Files[]): void {
    const pages = fs
      .readdirSync(this.folder)
      .flatMap((name) => /^(.*)\.preview\.json$/.exec(name)?.[1] ?? []);
    const script = join(__dirname, 'render_site.py');
    const input = { pages, versions: [{}, ...versions] };
    const [original, ...outputs] = runReference(script, input, { cwd: this.folder }) as string[][];
    for (const output of original!) assert.match(output, /<\/footer>/);
    const changed = outputs.flatMap((texts, index) => {
      const output = texts.find((text, page) => text !== original![page]);
      return output === undefined ? [] : { output, edited: versions[index] };
    });
    assert.equal(changed.length, 0, inspect(changed[0]));
  }
}

function writtenOut(files: Files): string {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), dedent(text));
  }
  return folder;
}

const SITES = {
  'the example site': () => join(root, 'examples'),
  'a tangled site': () => writtenOut(TANGLED_SITE),
};

for (const [title, folder] of Object.entries(SITES)) {
  describe(`In ${title}, the real Mako renders the same text`, () => {
    let site: Site;
    beforeEach(async () => {
      site = new Site(normalizePath(folder()));
      await site.workspace.links.complete();
    });

    it('after any def, block, namespace, argument or variable is given a fresh name', async () => {
      const versions: Files[] = [];
      for (const declaration of site.declarations)
        versions.push(await site.renamed(declaration, 'fresh_name'));
      assert.ok(versions.length > 30);
      for (const version of versions) assert.match(Object.values(version).join(), /fresh_name/);
      site.assertRendersTheSame(versions);
    });

    it('after a rename to a name that the site already has, unless that is refused', async () => {
      const words = site.templates.flatMap(({ names }) =>
        names.occurrences.map(({ text }) => text),
      );
      const attempts = fc.tuple(
        fc.constantFrom(...site.declarations),
        fc.constantFrom(...distinct(words)),
      );
      const versions: Files[] = [];
      let refused = 0;
      for (const [declaration, word] of fc.sample(attempts, fuzzParameters(150))) {
        try {
          versions.push(await site.renamed(declaration, word));
        } catch (error) {
          if (!(error instanceof RenameRefusal)) throw error;
          refused++;
        }
      }
      assert.ok(refused > 0 && versions.length > refused, `${refused} refused`);
      site.assertRendersTheSame(versions);
    });
  });
}
