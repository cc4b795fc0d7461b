import fs from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../../support/eventually';
import { temporaryFolder } from '../../support/temporary-folder';

/** Runs inside the server. Whenever its report is missing, it collects garbage and writes another. */
const PROBE = `
const fs = require('node:fs');
const report = __dirname + '/report';
setInterval(() => {
  if (fs.existsSync(report)) return;
  gc();
  const { heapUsed, external } = process.memoryUsage();
  fs.writeFileSync(report + '.draft', String(heapUsed + external));
  fs.renameSync(report + '.draft', report);
}, 50).unref();
`;

/** Measures the live memory of a server that was started with `nodeFlags`. */
export class HeapProbe {
  private readonly folder = temporaryFolder({ 'probe.js': PROBE, report: '' });
  readonly nodeFlags = ['--expose-gc', '--require', join(this.folder, 'probe.js')];

  megabytes(): Promise<number> {
    const report = join(this.folder, 'report');
    fs.rmSync(report);
    return eventually(() => Number(fs.readFileSync(report, 'utf8')) / 2 ** 20);
  }
}
