import { cpus, loadavg, totalmem } from 'node:os';
import { Argument, Command } from 'commander';
import { Report } from '../bench/report';
import { check } from '../bench/rows/check';
import { diagnostics } from '../bench/rows/diagnostics';
import { firstPreview, render } from '../bench/rows/preview';
import { requests } from '../bench/rows/requests';
import { scale } from '../bench/rows/scale';
import { start } from '../bench/rows/start';
import { types } from '../bench/rows/types';
import { build } from '../build/build';
import { messageOf } from '../task';

const ROWS = {
  check,
  diagnostics,
  requests,
  start,
  types,
  render,
  'first-preview': firstPreview,
  scale,
};

const command = new Command('npm run bench --')
  .addArgument(new Argument('[rows...]', 'measure only these').choices(Object.keys(ROWS)))
  .parse();

function describeMachine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  const load = `load ${(loadavg()[0] ?? 0).toFixed(1)}`;
  const processors = `${cpus().length} × ${cpus()[0]?.model ?? 'unknown CPU'}`;
  return [processors, memory, process.platform, `Node ${process.version}`, load].join(', ');
}

async function bench(): Promise<void> {
  console.log(describeMachine());
  await build();
  const report = new Report();
  for (const [name, row] of Object.entries(ROWS)) {
    if (command.args.length === 0 || command.args.includes(name)) await row(report);
  }
  report.conclude();
}

bench().catch((error: unknown) => {
  console.error(messageOf(error));
  // The servers that are still running end when their input does.
  process.exit(1);
});
