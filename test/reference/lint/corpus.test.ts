import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Workspace } from '../../../server/src/analysis/workspace';
import { applyFixes } from '../../../server/src/lint/fixes/apply';
import { NodeFileSystem } from '../../../server/src/project/node-file-system';
import { baseName, normalizePath } from '../../../server/src/util/paths';
import { createProject } from '../../../server/src/application/create-project';
import { CORPUS_PACKAGES, corpusFolder, corpusTemplates } from '../../support/corpus';
import { fuzzParameters } from '../../support/fuzz';
import { diagnosticsOf } from '../../unit/lint/check';
import { KINDS, seedsIn, type Seed } from './seeding';

interface Place {
  readonly workspace: Workspace;
  readonly path: string;
}

function templateAt({ workspace, path }: Place) {
  return workspace.template(path)!;
}

function complaintsAt(place: Place) {
  const template = templateAt(place);
  return diagnosticsOf({ ...place, template })
    .filter(({ severity }) => severity !== 'hint')
    .map((diagnostic) => ({
      ...diagnostic,
      line: template.lines.positionAt(diagnostic.span.start).line + 1,
    }));
}

/** Nothing if the seed is reported on the right line; else what was said instead. */
async function missOf(place: Place, seed: Seed): Promise<string | undefined> {
  const { project, links } = place.workspace;
  const { text, lines } = templateAt(place);
  project.open(place.path, applyFixes(text, [seed]));
  await links.complete();
  const complaints = complaintsAt(place);
  project.close(place.path);
  const blamed = seed.blame.map(({ start }) => lines.positionAt(start).line + 1);
  if (complaints.some(({ line }) => blamed.includes(line))) return undefined;
  const said = complaints.map(({ line, message }) => `${line}: ${message}`).slice(0, 2);
  const { start, end } = seed.span;
  const change = JSON.stringify(
    `${text.slice(Math.max(0, start - 30), start)}«${text.slice(start, end)}→${seed.text}»${text.slice(end, end + 20)}`,
  );
  return `${place.path}:${blamed.join()} ${change} ${said.join(' ')}`;
}

describe('the rules, on real templates', () => {
  const places: Place[] = [];
  before(async () => {
    for (const name of CORPUS_PACKAGES) {
      const folders = [normalizePath(corpusFolder(name))];
      const workspace = new Workspace(createProject({ files: new NodeFileSystem(), folders }));
      await workspace.links.complete();
      places.push(...corpusTemplates(name).map((path) => ({ workspace, path })));
    }
  });

  it('report no error, and warn only of true mistakes', () => {
    const reported = places.flatMap((place) =>
      complaintsAt(place).map(
        ({ line, severity, code }) => `${baseName(place.path)}:${line} ${severity} ${code}`,
      ),
    );
    // pdoc3 ships this layout of an earlier design, whose css.pre() and css.post() are gone.
    assert.deepEqual(reported, [
      'html_frame.mako:18 warning missing-def',

      'html_frame.mako:23 warning missing-def',
    ]);
  });

  it('report at least 95% of seeded mistakes on the right line', async () => {
    const seeds = places.flatMap((place) =>
      seedsIn(place.workspace, templateAt(place)).map((seed) => ({ place, seed })),
    );
    const misses: string[] = [];
    let total = 0;
    for (const kind of KINDS) {
      const ofKind = seeds.filter(({ seed }) => seed.kind === kind);
      const index = fc.noBias(fc.nat(ofKind.length - 1));
      const chosen = new Set(fc.sample(index, fuzzParameters(150)).map((at) => ofKind[at]!));
      const before = misses.length;
      for (const { place, seed } of chosen) {
        const miss = await missOf(place, seed);
        if (miss) misses.push(`${kind}: ${miss}`);
      }
      total += chosen.size;
      if (process.env.FUZZ_RUNS)
        console.log(`${kind}: ${chosen.size - (misses.length - before)} of ${chosen.size}`);
    }
    if (process.env.FUZZ_RUNS) console.log(misses.join('\n'));
    assert(
      misses.length <= total * 0.05,
      `Missed ${misses.length} of ${total}:\n${misses.join('\n')}`,
    );
  });
});
