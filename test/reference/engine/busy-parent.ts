/** Starts a render that never ends, and prints the id of the engine's process once it is under way. */
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { jobFor, TestEngine } from '../../support/builtin-engine';

const job = jobFor(
  { 'main.mako': '<%include file="part.mako"/>', 'part.mako': '${sum(range(10 ** 15))}' },
  { timeLimitMs: Infinity },
);

let child: ChildProcess | undefined;
subscribe('child_process', (message) => (child = (message as { process: ChildProcess }).process));

const resolve = job.loader.resolve.bind(job.loader);
job.loader.resolve = (from, reference) => {
  setTimeout(() => console.log(String(child?.pid)), 200);
  return resolve(from, reference);
};
void new TestEngine().render(job);
