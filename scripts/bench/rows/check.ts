import assert from 'node:assert/strict';
import { CORPUS_PACKAGES } from '../../../test/support/corpus';
import { CHECK, checkTrial } from '../checking';
import { makoPlim } from '../programs';
import { describeSize, projectOf } from '../projects';
import { Reference } from '../reference';
import type { Report } from '../report';
import { interleave, median, timed } from '../sampling';

export async function check(report: Report): Promise<void> {
  const packages = [...CORPUS_PACKAGES, ...CORPUS_PACKAGES];
  const project = projectOf(packages);
  const trial = checkTrial(project);
  const trialAlone = checkTrial(projectOf(packages, { withPython: false }));
  const compileAll = async (): Promise<number> => {
    const reference = new Reference();
    const { result } = await reference.run('compile_files', { paths: project.templates });
    await reference.stop();
    return result;
  };
  report.section(`check, whole process: ${describeSize(project)}`, 'Mako only compiling them');
  const { ours, first, alone, serial, peer } = await interleave(
    {
      ours: () => trial(makoPlim(CHECK)),
      first: () => trial(makoPlim(CHECK, { firstRun: true })),
      alone: () => trialAlone(makoPlim(CHECK)),
      serial: () => trial(makoPlim([...CHECK, '--jobs', '1'])),
      peer: () => timed(compileAll, (count) => assert.equal(count, project.templates.length)),
    },
    { rounds: 5 },
  );
  report.compare('check', median(ours), median(peer), 3);
  report.compare('check, first run ever', median(first), median(peer), 3);
  report.compare('check, without the Python around them', median(alone), median(peer), 3);
  report.compare('check, on one thread', median(serial), median(peer));
}
