import assert from 'node:assert/strict';
import { Workspace } from '../../../server/src/analysis/workspace';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { createProject } from '../../../server/src/application/create-project';
import { Renderer } from '../../../server/src/render/renderer';
import { CORPUS_PACKAGES, corpusFolder, corpusTemplates } from '../../support/corpus';

describe('real templates, with placeholders and no data', () => {
  it('all render to the end, and nearly all without a failure', async function () {
    this.timeout(10 * 60_000);
    const project = createProject({
      files: new NodeFileSystem(),
      folders: CORPUS_PACKAGES.map(corpusFolder),
    });
    const workspace = new Workspace(project);
    await workspace.links.complete();
    const renderer = new Renderer(workspace, { trusted: true, timeLimitMs: 60_000 });
    const compiling = corpusTemplates().filter(
      (path) => workspace.template(path)?.diagnostics.length === 0,
    );
    const unfinished: string[] = [];
    let unmarked = 0;
    try {
      for (const entry of compiling) {
        const { result } = await renderer.render({ entry, placeholders: true });
        if (!result.ok) unfinished.push(`${entry}: ${result.error.type}: ${result.error.message}`);
        else if (!result.output.includes('⚠ ')) unmarked++;
      }
    } finally {
      renderer.dispose();
    }
    const finished = compiling.length - unfinished.length;
    console.log(
      `      ${compiling.length} compile, ${finished} render to the end, ${unmarked} have no failure marker`,
    );
    assert(compiling.length > 500);
    assert.deepEqual(unfinished, []);
    assert(unmarked >= 0.9 * compiling.length);
  });
});
